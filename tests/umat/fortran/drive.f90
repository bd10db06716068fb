! drive HOST CASES [STRESSES]: take one entry point along every reference path under the folder
! CASES, with and without the deformation gradient, in 3D and 2D, in SI and in mm-tonne-second.
! The file STRESSES, if named, gets a line for each stress found, in Pa.
program drive
  use hosts
  use paths
  implicit none

  character(*), parameter :: slow(8) = [character(29) :: 'path_dense_dilation', &
      'path_dogs_bay_oedometer', 'path_non_coaxial', 'path_oedometer', 'path_oedometer_adiabatic', &
      'path_oedometer_incompressible', 'path_simple_shear', 'path_unload_reload']
  character(*), parameter :: fast(4) = [character(21) :: 'fast_loose_shear_1e4', &
      'fast_oedometer_1e4', 'fast_oedometer_3e5', 'fast_simple_shear_1e5']
  real(dp), parameter :: saturations(3) = [0.99_dp, 0.8_dp, 0.3_dp]
  character(16) :: host
  character(1000) :: cases, stresses
  logical :: explicit, passed
  integer :: k, usual_steps, record

  call get_command_argument(1, host)
  call get_command_argument(2, cases)
  call get_command_argument(3, stresses)
  if (stresses /= '') open (newunit=record, file=trim(stresses), action='write', status='replace')
  explicit = .not. any(host == [character(8) :: 'umat', 'calculix', 'usermat', 'utan41'])
  usual_steps = merge(500, 20, explicit)
  passed = .true.
  print '(a29, a6, 4a12)', 'worst error in %', 'steps', 'from F', 'from strain', 'between', 'breakage'
  do k = 1, size(slow)
    call judge(slow(k), read_dry_path(table(slow(k))), usual_steps, &
               merge(0.02_dp, 0.01_dp, explicit))
  end do
  call judge('undrained_oedometer', read_undrained_path(table('undrained_oedometer'), 1._dp), &
             usual_steps, 0.01_dp)
  do k = 1, size(saturations)
    call judge('moist_oedometer', read_undrained_path(table('moist_oedometer'), saturations(k)), &
               usual_steps, 0.01_dp)
  end do
  do k = 1, size(fast)
    call judge(fast(k), read_dry_path(table(fast(k))), 1000, 0.005_dp)
    call judge(fast(k), read_dry_path(table(fast(k))), 20, 0.01_dp)
  end do
  if (.not. passed) error stop 'beyond the tolerance'

contains

  function table(name)
    character(*), intent(in) :: name
    character(len_trim(cases) + len_trim(name) + 14) :: table
    table = trim(cases)//'/'//trim(name)//'/expected.csv'
  end function

  subroutine judge(name, p, steps, tolerance)
    character(*), intent(in) :: name
    type(path), intent(in) :: p
    integer, intent(in) :: steps
    real(dp), intent(in) :: tolerance
    type(leg) :: by_gradient(size(p%legs)), by_strain(size(p%legs))
    real(dp) :: errors(4), worst(4)
    integer :: variant, components
    worst = 0
    do variant = 1, merge(3, 2, is_plane(p))
      components = merge(4, 6, variant == 3)
      by_gradient = follow(p, steps, variant == 2, components, .true.)
      by_strain = follow(p, steps, variant == 2, components, .false.)
      errors = [misfit(by_gradient, p%legs), misfit(by_strain, p%legs), &
                misfit(by_strain, by_gradient), &
                max(maxval(abs(by_gradient%breakage - p%legs%breakage)), &
                    maxval(abs(by_strain%breakage - p%legs%breakage)))]
      passed = passed .and. all(errors(1:3) <= tolerance) .and. errors(4) <= 0.005_dp
      worst = max(worst, errors)
    end do
    print '(a29, i6, 3f12.3, f12.5)', trim(name), steps, 100 * worst(1:3), worst(4)
  end subroutine

  ! Of stress and pore pressure, against their size or 1 kPa.
  real(dp) function misfit(found, expected)
    type(leg), intent(in) :: found(:), expected(:)
    real(dp) :: errors(2)
    integer :: i
    misfit = 0
    do i = 1, size(found)
      associate (f => found(i), e => expected(i))
        errors = [norm2(f%stress - e%stress) / max(norm2(e%stress), 1e3_dp), &
                  abs(f%pore_pressure - e%pore_pressure) / max(e%pore_pressure, 1e3_dp)]
      end associate
      misfit = merge(max(misfit, maxval(errors)), huge(misfit), all(errors < huge(misfit)))
    end do
  end function

  function card_for_host(p) result(card)
    type(path), intent(in) :: p
    real(dp) :: card(53)
    card = p%card
    if (host == 'vumat_new') card(34) = 1
    if (host(1:6) == 'umat41' .or. host == 'utan41') then
      card(32:33) = [6e10_dp, 2e10_dp]
      card(35) = merge(28, 40, explicit) + merge(2, 0, card(52) > 0)
    end if
  end function

  function follow(p, steps, in_millimetres, components, gives_gradient) result(found)
    type(path), intent(in) :: p
    logical, intent(in) :: in_millimetres, gives_gradient
    integer, intent(in) :: steps, components
    type(leg) :: found(size(p%legs))
    type(point) :: at
    real(dp) :: card(53), f(3, 3), next(3, 3), step(3, 3), stress(3, 3), pascals
    integer :: i, j
    card = card_for_host(p)
    if (in_millimetres) card = in_mm_tonne_second(card)
    pascals = merge(1e6_dp, 1._dp, in_millimetres)
    at = point(host, real(card), int(max(p%constant_count, merge(34, 0, card(34) > 0)), int32), &
               int(components, int32), gives_gradient)
    f = identity
    do i = 1, size(p%legs)
      step = exponential(p%legs(i)%a / steps)
      at%dt = real(p%legs(i)%duration / steps)
      do j = 1, steps
        next = matmul(step, f)
        stress = advance(at, f, next)
        f = next
      end do
      found(i) = leg(p%legs(i)%a, stress * pascals, at%state(1), at%state(5) * pascals)
      if (stresses /= '') write (record, '(9es24.15e3)') found(i)%stress
    end do
  end function
end program
