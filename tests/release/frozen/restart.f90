! restart save|continue FILE: an FE job in two halves, through UMAT and through the LS-DYNA shim,
! dry and saturated. "save" shortens sand by 5% and stores its stress and state. "continue" reads
! them, goes on to 10%, and holds the stress to the reference oedometers.
program restart
  use, intrinsic :: iso_fortran_env, only: int32
  implicit none
  integer, parameter :: history = 28, steps = 200
  real, parameter :: reference(2) = [-8.9415e7, -2.9311e9]
  real :: card(48), stress(6), state(history + 9), start
  character(1000) :: mode, file
  integer :: unit, host, wet, k

  call get_command_argument(1, mode)
  call get_command_argument(2, file)
  open (newunit=unit, file=trim(file), action=merge('write', 'read ', mode == 'save'))
  start = merge(1., 0.95, mode == 'save')
  do host = 1, 2
    do wet = 0, 1
      card = 0
      card(:22) = [.83, 1e3, 15340., 9200., 10., 2650., 298., 736., .67, 3630., .89, 5e5, 1.02, .15, &
                   .31, .45, .22, .17, .37, .14, 1., 1.]
      if (wet == 1) card(23:24) = [998., 2.18e9]
      stress = 0
      state = 0
      if (mode /= 'save') read (unit, *) stress, state
      do k = 1, steps
        call shorten(start - 0.05 * (k - 1) / steps, start - 0.05 * k / steps)
      end do
      if (mode == 'save') then
        write (unit, '(*(es25.16e3))') stress, state
      else
        print *, host, wet, stress(1), state(1)
        if (.not. abs(stress(1) / reference(wet + 1) - 1) < 0.005) error stop 'wrong stress'
        if (.not. abs(state(1) - 0.622) < 0.005) error stop 'wrong breakage'
      end if
    end do
  end do

contains

  subroutine shorten(before, after)
    real, intent(in) :: before, after
    external :: umat, umat41
    integer(int32), parameter :: one = 1, three = 3, six = 6, states = 19, constants = 24
    real :: f0(9), f1(9), rotation(9), strain(6), tangent(36), energy(3), none(9), cut
    character(80) :: name
    logical :: failed, rejected
    rotation = [1, 0, 0, 0, 1, 0, 0, 0, 1]
    f0 = [before, rotation(2:)]
    f1 = [after, rotation(2:)]
    strain = [log(after / before), 0., 0., 0., 0., 0.]
    energy = 0
    none = 0
    cut = 1
    name = 'SAND'
    failed = .false.
    rejected = .false.
    if (host == 1) then
      call umat(stress, state, tangent, energy(1), energy(2), none, energy(3), none, none, none, none, &
                strain, none, 1e-3, none, none, none, none, name, three, three, six, states, card, &
                constants, none, rotation, cut, none, f0, f1, one, one, one, one, one, one)
    else
      card([32, 33, 35]) = [6e10, 2e10, real(history)]
      state(history + 1:) = f1
      call umat41(card, strain, stress, none(1), state, 1e-3, none(2), 'solid', 1., none(3), failed, &
                  none, [0], none, none, 1., 1, rejected)
    end if
  end subroutine
end program
