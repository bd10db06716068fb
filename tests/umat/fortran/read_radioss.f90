! read_radioss FILE: have the starter read the /MAT/USER01 in FILE, and print the axial stress of one
! element that is then shortened by 10% between rigid walls, in 0.1 time units.
program read_radioss
  use, intrinsic :: iso_fortran_env, only: output_unit
  use radioss
  implicit none
  character(1000) :: line
  type(radioss_law) :: law
  real :: stress(6), state(30)
  integer :: card, k, taken

  call get_command_argument(1, line)
  open (newunit=card, file=trim(line), status='old', action='read')
  ! The host itself takes the keyword, the title and the density.
  taken = 0
  do while (taken < 3)
    read (card, '(a)') line
    if (line(1:11) == '/MAT/USER01' .or. (taken > 0 .and. line(1:1) /= '#')) taken = taken + 1
  end do
  law = start_law(card, int(output_unit))
  stress = 0
  state = 0
  do k = 1, 500
    call cycle_element(law, 0.1 / 500, [0.0, 0.0, log(0.9) / 500, 0.0, 0.0, 0.0], 0 * identity, &
                       stress, state)
  end do
  print '(a, es12.4)', 'stress', stress(3)
end program
