! One increment as each host would ask for it: in its order, shear measure, axes and precision.
! Default reals and integers have the host's size.
module hosts
  use, intrinsic :: iso_fortran_env, only: int32, int64
  use radioss
  use tensors
  implicit none

  integer, parameter :: wp = kind(1.0), slots = 51

  type :: point
    character(16) :: host
    real :: card(53)
    integer(int32) :: constant_count, components
    logical :: gives_gradient
    real :: stress(6) = 0, state(slots) = 0 ! as the host keeps them
    integer(int32) :: increment = 0
    real :: dt = 1e-6
    character(80) :: name = 'SAND'
    type(radioss_law), allocatable :: law
  end type

  external :: umat, usermat, vumat, umat41, umat41v, utan41

contains

  ! Returns the Cauchy stress in global axes.
  function advance(p, before, after) result(stress)
    type(point), intent(inout) :: p
    real(dp), intent(in) :: before(3, 3), after(3, 3)
    real(dp) :: stress(3, 3), axes(3, 3)
    integer :: order(2, 6)
    p%increment = p%increment + 1_int32
    order = order_12_23_31
    axes = identity
    select case (p%host)
#ifndef SINGLE
    case ('umat')
      order = order_12_13_23
      call call_umat(p, before, after)
    case ('calculix')
      order = order_12_13_23
      axes = rotation_of(after)
      call call_umat(p, before, after)
    case ('usermat')
      axes = rotation_of(after)
      call call_usermat(p, before, after)
#endif
    case ('vumat_old', 'vumat_new')
      axes = rotation_of(after)
      if (p%increment == 1) call call_vumat(p, identity, identity * 0.999_dp, .true.)
      call call_vumat(p, stretch_of(before), stretch_of(after), .false.)
    case ('umat41', 'umat41v', 'utan41')
      call call_lsdyna(p, before, after)
    case ('radioss_global')
      call call_radioss(p, before, after)
    case ('radioss_element')
      axes = rotation_of(after)
      call call_radioss(p, stretch_of(before), stretch_of(after))
    case default
      error stop 'unknown host'
    end select
    stress = turned(axes, to_matrix(real(p%stress(:p%components), dp), order))
  end function

#ifndef SINGLE
  subroutine call_umat(p, before, after)
    type(point), intent(inout) :: p
    real(dp), intent(in) :: before(3, 3), after(3, 3)
    real(dp) :: l(3, 3), drot(3, 3), ddsdde(p%components, p%components), pnewdt, sse, spd, rpl
    real(dp) :: spare(6)
    character(80) :: cmname
    integer(int32), parameter :: one = 1, three = 3
    l = midstep_gradient(before, after)
    drot = midstep_rotation(l)
    if (p%host == 'umat') then
      cmname = p%name
      pnewdt = 1e36_dp
      p%stress = to_vector(turned(drot, to_matrix(p%stress, order_12_13_23)), order_12_13_23, 1)
    else
      cmname = '@ABAQUSNL_GRAINSHOCK'
      pnewdt = -1
      l = midstep_gradient(stretch_of(before), stretch_of(after))
    end if
    spare = 0
    spd = 0
    call umat(p%stress, p%state, ddsdde, sse, spd, spare, rpl, spare, spare, spare, spare, &
              to_vector(symmetric(l), order_12_13_23, 2), spare, p%dt, spare, spare, spare, spare, &
              cmname, three, p%components - three, p%components, int(slots, int32), p%card, &
              p%constant_count, spare, drot, pnewdt, spare, &
              merge(before, identity, p%gives_gradient), merge(after, identity, p%gives_gradient), &
              one, one, one, one, one, p%increment)
    if (pnewdt > 0 .and. pnewdt < 1) error stop 'umat asked for a smaller increment'
  end subroutine

  subroutine call_usermat(p, before, after)
    type(point), intent(inout) :: p
    real(dp), intent(in) :: before(3, 3), after(3, 3)
    real(dp) :: l(3, 3), dsde(p%components, p%components), elastic, plastic, tsstif(2), spare(6)
    integer(int32) :: keycut
    integer(int32), parameter :: one = 1, three = 3
    l = midstep_gradient(stretch_of(before), stretch_of(after))
    spare = 0
    plastic = 0
    tsstif = 0
    call usermat(one, one, one, one, one, one, p%increment, keycut, three, p%components - three, &
                 p%components, int(slots, int32), p%constant_count, spare, p%dt, spare, spare, &
                 p%stress, p%state, dsde, elastic, plastic, spare, spare, &
                 to_vector(symmetric(l), order_12_23_31, 2), spare, p%card, spare, spare, &
                 merge(before, identity, p%gives_gradient), &
                 merge(after, identity, p%gives_gradient), tsstif, spare, spare, spare, spare, &
                 spare, spare, spare, spare, spare)
    if (keycut /= 0 .or. .not. tsstif(1) > 0) error stop 'usermat cut back, or left tsstif unset'
  end subroutine
#endif

  ! The point is the second of a block of three, whose others are at rest.
  subroutine call_vumat(p, before, after, data_check)
    type(point), intent(inout) :: p
    real(dp), intent(in) :: before(3, 3), after(3, 3)
    logical, intent(in) :: data_check
    integer(int32), parameter :: n = 3, zero = 0
    real :: strain(n, 6), spin(n, 3), old_stretch(n, 6), new_stretch(n, 6), old_stress(n, 6)
    real :: new_stress(n, 6), old_state(n, slots), new_state(n, slots), spare(n, 9), time
    real :: internal(n), inelastic(n), times(2 * n + 1)
    real(dp) :: l(3, 3)
    integer(int32) :: info(9)
    l = midstep_gradient(before, after)
    strain = 0
    strain(2, :) = real(to_vector(symmetric(l), order_12_23_31, 1))
    l = l - symmetric(l)
    spin = 0
    spin(2, :) = real([l(3, 2), l(1, 3), l(2, 1)])
    if (p%components == 4) spin(2, 1) = spin(2, 3)
    old_stretch = spread(real(to_vector(identity, order_12_23_31, 1)), 1, n)
    new_stretch = old_stretch
    if (p%gives_gradient) then
      old_stretch(2, :) = real(to_vector(before, order_12_23_31, 1))
      new_stretch(2, :) = real(to_vector(after, order_12_23_31, 1))
    end if
    old_stress = 0
    old_stress(2, :) = p%stress
    old_state = 0
    old_state(2, :) = p%state
    spare = 0
    times = 0
    times(1) = p%dt
    time = merge(0.0, p%dt * real(p%increment), data_check)
    ! The old form has only the first entry; the others then stand for whatever follows it.
    info = int([0, 1, 1, 1, 1, 7, 11, 12, 13], int32)
    call vumat(n, n, p%components - n, int(slots, int32), zero, p%constant_count, info, time, time, &
               times, p%name, spare, spare, p%card, spare, strain, spin, spare, old_stretch, spare, &
               spare, old_stress, old_state, spare, spare, spare, new_stretch, spare, spare, &
               new_stress, new_state, internal, inelastic)
    if (all(times(2:) > 0) .neqv. p%host == 'vumat_new') error stop 'wrong effective moduli'
    if (data_check) return
    p%stress(:p%components) = new_stress(2, :p%components)
    p%state = new_state(2, :)
  end subroutine

  ! Jaumann's rule, to first order.
  pure function spun(l, stress)
    real(dp), intent(in) :: l(3, 3), stress(3, 3)
    real(dp) :: spun(3, 3)
    spun = stress + 2 * symmetric(matmul(l - symmetric(l), stress))
  end function

  subroutine call_radioss(p, before, after)
    type(point), intent(inout) :: p
    real(dp), intent(in) :: before(3, 3), after(3, 3)
    real(dp) :: l(3, 3), stress(3, 3)
    if (.not. allocated(p%law)) p%law = law_of(p%card(:p%constant_count))
    l = midstep_gradient(before, after)
    stress = to_matrix(real(p%stress, dp), order_12_23_31)
    if (p%host == 'radioss_global') p%stress = real(to_vector(spun(l, stress), order_12_23_31, 1))
    call cycle_element(p%law, p%dt, real(to_vector(symmetric(l), order_12_23_31, 2)), &
                       merge(after, 0 * after, p%gives_gradient), p%stress, p%state)
  end subroutine

  ! Without LMCA it points at anything.
  pure function cma(p)
    type(point), intent(in) :: p
    real :: cma(5)
    cma = merge(p%card(49:), -1.0, p%constant_count > 48)
  end function

  subroutine call_lsdyna(p, before, after)
    type(point), intent(inout) :: p
    real(dp), intent(in) :: before(3, 3), after(3, 3)
    real(dp) :: l(3, 3), stress(3, 3)
    real :: eps(6), es(6, 6), spare(9), scalar
    logical :: failed, reject, unsymmetric
    character(5) :: etype
    integer :: nhv
    l = midstep_gradient(before, after)
    eps = real(to_vector(symmetric(l), order_12_23_31, 2))
    stress = to_matrix(real(p%stress, dp), order_12_23_31)
    stress = merge(turned(midstep_rotation(l), stress), spun(l, stress), p%host == 'utan41')
    p%stress = real(to_vector(stress, order_12_23_31, 1))
    nhv = nint(p%card(35))
    if (p%gives_gradient) p%state(nhv + 1:nhv + 9) = real(reshape(after, [9]))
    etype = merge('solid', 'sld2d', p%components == 6)
    failed = .false.
    reject = .false.
    spare = 0
    scalar = 0
    if (p%host == 'umat41v') then
      call call_umat41v(p, eps, etype, failed, reject)
    else
      call umat41(p%card, eps, p%stress, scalar, p%state, p%dt, scalar, etype, scalar, scalar, &
                  failed, spare, [0], cma(p), spare, scalar, 1_int64, reject)
    end if
    if (failed .or. reject) error stop 'LS-DYNA was told to delete or to reject'
    if (p%host /= 'utan41') return
    unsymmetric = .false.
    call utan41(p%card, eps, p%stress, scalar, p%state, p%dt, unsymmetric, scalar, etype, scalar, &
                scalar, es, spare, [0], failed, cma(p), spare)
    if (.not. (unsymmetric .and. norm2(es) > 0)) error stop 'utan41 gave no tangent'
  end subroutine

  ! The point is the third of a vector of five, of which the second to the third are in use.
  subroutine call_umat41v(p, eps, etype, failed, reject)
    type(point), intent(inout) :: p
    real, intent(in) :: eps(6)
    character(5), intent(in) :: etype
    logical, intent(inout) :: failed, reject
    integer, parameter :: nlq = 5
    real :: d(nlq, 6), sig(nlq, 6), hsvs(nlq, slots), spare(nlq), dts(nlq), scalar
    logical :: failels(nlq)
    d = 0
    d(3, :) = eps
    sig = 0
    sig(3, :) = p%stress
    hsvs = 0
    hsvs(3, :) = p%state
    spare = 0
    scalar = 0
    dts = p%dt
    failels = .false.
    call umat41v(p%card, d(:, 1), d(:, 2), d(:, 3), d(:, 4), d(:, 5), d(:, 6), sig(:, 1), &
                 sig(:, 2), sig(:, 3), sig(:, 4), sig(:, 5), sig(:, 6), spare, hsvs, 2, 3, dts, &
                 scalar, etype, scalar, spare, failels, nlq, spare, [0], cma(p), spare, spare, &
                 int([1, 2, 3, 4, 5], int64), reject)
    if (norm2(hsvs([1, 4, 5], :)) > 0) error stop 'umat41v wrote outside lft to llt'
    failed = any(failels)
    p%stress = sig(3, :)
    p%state = hsvs(3, :)
  end subroutine
end module
