! The reference paths and their cards. The cards are typed here from the paper, so that they check
! the order of the constants rather than repeat it.
module paths
  use tensors
  implicit none

  type :: leg
    real(dp) :: a(3, 3), stress(3, 3), breakage
    real(dp) :: pore_pressure = 0
    real(dp) :: duration = 1e-3_dp
  end type

  type :: path
    real(dp) :: card(53) = 0 ! in SI
    integer :: constant_count = 22
    type(leg), allocatable :: legs(:)
  end type

  real(dp), parameter :: ottawa(18) = [0.83_dp, 1e3_dp, 15340._dp, 9200._dp, 10._dp, 2650._dp, &
      298._dp, 736._dp, 0.67_dp, 3630._dp, 0.89_dp, 5e5_dp, 1.02_dp, 0.15_dp, 0.31_dp, 0.45_dp, &
      0.22_dp, 0.17_dp]
  real(dp), parameter :: dogs_bay(18) = [0.83_dp, 1e3_dp, 16330._dp, 25710._dp, 0._dp, 2710._dp, &
      298._dp, 0._dp, 0._dp, 0._dp, 0._dp, 280._dp, 1.65_dp, 0.95_dp, 0.8_dp, 0.9_dp, 0.26_dp, &
      0.21_dp]

contains

  function in_mm_tonne_second(card) result(scaled)
    real(dp), intent(in) :: card(53)
    real(dp) :: scaled(53)
    scaled = card
    scaled([2, 12, 24, 32, 33, 38, 53]) = card([2, 12, 24, 32, 33, 38, 53]) * 1e-6_dp
    scaled([6, 23]) = card([6, 23]) * 1e-12_dp
    scaled(8) = card(8) * 1e6_dp
    scaled([10, 48, 49]) = card([10, 48, 49]) * 1e3_dp
  end function

  logical function is_plane(p)
    type(path), intent(in) :: p
    integer :: k
    is_plane = all([(norm2(p%legs(k)%a(1:2, 3)) + norm2(p%legs(k)%a(3, 1:2)) <= 0, &
                     k = 1, size(p%legs))])
  end function

  real(dp) function number_after(key, line) result(number)
    character(*), intent(in) :: key, line
    character(len(line)) :: rest
    rest = line(index(line, key) + len(key):)
    read (rest(:index(trim(rest)//';', ';') - 1), *) number
  end function

  function read_dry_path(file) result(p)
    character(*), intent(in) :: file
    type(path) :: p
    character(200) :: line
    real(dp) :: row(20)
    integer :: unit, status
    logical :: carbonate, fast
    open (newunit=unit, file=file, status='old', action='read')
    read (unit, '(a)') line
    carbonate = index(line, 'dogs_bay') > 0
    p%card(1:18) = merge(dogs_bay, ottawa, carbonate)
    p%card(19) = number_after('porosity', line)
    p%card(20) = number_after('breakage', line)
    p%card(21) = merge(0, 1, carbonate .or. index(line, 'incompressible') > 0)
    p%card(22) = merge(1, 0, index(line, 'adiabatic') > 0)
    fast = index(line, 'ottawa_dynamic') > 0
    if (fast) p%card(48:51) = [3e-4_dp, 1000._dp, 0.45_dp, 0.279_dp]
    if (fast) p%constant_count = 51
    read (unit, *)
    allocate (p%legs(0))
    do
      read (unit, *, iostat=status) row(:merge(20, 16, fast))
      if (status /= 0) exit
      p%legs = [p%legs, leg(transpose(reshape(row(1:9), [3, 3])), &
                            to_matrix(row(10:15), order_12_13_23), row(16))]
      if (fast) p%legs(size(p%legs))%duration = row(20)
    end do
    close (unit)
  end function

  ! A table of moist sand starts each row with its initial saturation.
  function read_undrained_path(file, saturation) result(p)
    character(*), intent(in) :: file
    real(dp), intent(in) :: saturation
    type(path) :: p
    real(dp) :: row(0:5), height, a(3, 3)
    integer :: unit, status
    logical :: moist
    p%card(1:24) = [ottawa, 0.37_dp, 0.14_dp, 1._dp, 1._dp, 998._dp, 2.18e9_dp]
    p%card(38) = 8.9e-4_dp
    moist = saturation < 1
    if (moist) p%card([48, 52]) = [3e-4_dp, saturation]
    p%constant_count = merge(52, 38, moist)
    row(0) = 1
    open (newunit=unit, file=file, status='old', action='read')
    read (unit, *)
    allocate (p%legs(0))
    height = 1
    a = 0
    do
      read (unit, *, iostat=status) row(merge(0, 1, moist):)
      if (status /= 0) exit
      if (abs(row(0) - saturation) > 1e-6_dp) cycle
      a(1, 1) = log((1 - row(1)) / height)
      height = 1 - row(1)
      p%legs = [p%legs, leg(a, to_matrix(row([2, 3, 3]), order_12_13_23), row(5), row(4))]
    end do
    close (unit)
  end function
end module
