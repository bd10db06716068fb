! drive HOST CASES: take one entry point along every reference path under the folder CASES, with
! and without the deformation gradient, in 3D and 2D, in SI and in mm-tonne-second.
program drive
  use hosts
  use paths
  implicit none

  character(*), parameter :: names(9) = [character(29) :: 'path_dense_dilation', &
      'path_dogs_bay_oedometer', 'path_non_coaxial', 'path_oedometer', 'path_oedometer_adiabatic', &
      'path_oedometer_incompressible', 'path_simple_shear', 'path_unload_reload', &
      'undrained_oedometer']
  character(16) :: host
  character(1000) :: cases
  logical :: explicit, passed
  integer :: k

  call get_command_argument(1, host)
  call get_command_argument(2, cases)
  explicit = any(host == [character(9) :: 'vumat_old', 'vumat_new', 'umat41', 'umat41v'])
  passed = .true.
  print '(a29, 4a11)', 'worst error in %', 'from F', 'from strain', 'between', 'breakage'
  do k = 1, size(names) - 1
    call judge(names(k), read_dry_path(table(names(k))), merge(0.02_dp, 0.01_dp, explicit))
  end do
  call judge(names(k), read_undrained_path(table(names(k))), 0.01_dp)
  if (.not. passed) error stop 'beyond the tolerance'

contains

  function table(name)
    character(*), intent(in) :: name
    character(len_trim(cases) + len_trim(name) + 14) :: table
    table = trim(cases)//'/'//trim(name)//'/expected.csv'
  end function

  subroutine judge(name, p, tolerance)
    character(*), intent(in) :: name
    type(path), intent(in) :: p
    real(dp), intent(in) :: tolerance
    type(leg) :: by_gradient(size(p%legs)), by_strain(size(p%legs))
    real(dp) :: errors(4), worst(4)
    integer :: variant, components
    worst = 0
    do variant = 1, merge(3, 2, is_plane(p))
      components = merge(4, 6, variant == 3)
      by_gradient = follow(p, variant == 2, components, .true.)
      by_strain = follow(p, variant == 2, components, .false.)
      errors = [misfit(by_gradient, p%legs), misfit(by_strain, p%legs), &
                misfit(by_strain, by_gradient), &
                max(maxval(abs(by_gradient%breakage - p%legs%breakage)), &
                    maxval(abs(by_strain%breakage - p%legs%breakage)))]
      passed = passed .and. all(errors(1:3) <= tolerance) .and. errors(4) <= 0.005_dp
      worst = max(worst, errors)
    end do
    print '(a29, 3f11.3, f11.5)', name, 100 * worst(1:3), worst(4)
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
    real(dp) :: card(48)
    card = p%card
    if (host == 'vumat_new') card(34) = 1
    if (host(1:6) == 'umat41' .or. host == 'utan41') then
      card(32:33) = [6e10_dp, 2e10_dp]
      card(35) = merge(28, 40, explicit)
    end if
  end function

  function follow(p, in_millimetres, components, gives_gradient) result(found)
    type(path), intent(in) :: p
    logical, intent(in) :: in_millimetres, gives_gradient
    integer, intent(in) :: components
    type(leg) :: found(size(p%legs))
    type(point) :: at
    real(dp) :: card(48), f(3, 3), next(3, 3), step(3, 3), stress(3, 3), pascals
    integer :: i, j, steps
    card = card_for_host(p)
    if (in_millimetres) card = in_mm_tonne_second(card)
    pascals = merge(1e6_dp, 1._dp, in_millimetres)
    at = point(host, real(card), int(max(p%constant_count, merge(34, 0, card(34) > 0)), int32), &
               int(components, int32), gives_gradient)
    steps = merge(500, 20, explicit)
    f = identity
    do i = 1, size(p%legs)
      step = exponential(p%legs(i)%a / steps)
      do j = 1, steps
        next = matmul(step, f)
        stress = advance(at, f, next)
        f = next
      end do
      found(i) = leg(p%legs(i)%a, stress * pascals, at%state(1), at%state(5) * pascals)
    end do
  end function
end program
