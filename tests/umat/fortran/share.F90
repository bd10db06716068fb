! One Abaqus job with two materials: shims/grainshock_abaqus.f must send each to its own routine.
program share
  use hosts
  use paths, only: ottawa
  implicit none
  external :: sdvini

#ifndef SINGLE
  call check('umat')
#endif
  call check('vumat_old')

contains

  subroutine check(host)
    character(*), intent(in) :: host
    type(point) :: sand, steel
    real(dp) :: before(3, 3), after(3, 3), of_sand(3, 3), of_steel(3, 3)
    integer :: k
    sand = point(host, 0, 22_int32, 6_int32, .true., name='BED_GRAINSHOCK')
    sand%card(:22) = real([ottawa, 0.37_dp, 0.14_dp, 1._dp, 1._dp])
    call sdvini(sand%state, int(slots, int32))
    steel = point(host, 2e11, 1_int32, 6_int32, .true., name='STEEL')
    after = identity
    do k = 1, 100
      before = after
      after(1, 1) = 1 - 0.001_dp * k
      of_sand = advance(sand, before, after)
      of_steel = advance(steel, before, after)
    end do
    print '(a10, 2es12.4)', host, of_sand(1, 1), of_steel(1, 1)
    ! The reference oedometer, and Hooke's law.
    if (abs(of_sand(1, 1) / 8.9415e7_dp + 1) > 0.005_dp) error stop 'wrong stress in the sand'
    if (abs(of_steel(1, 1) / (2e11_dp * log(0.9_dp)) - 1) > 1e-4_dp) error stop 'or in the steel'
    if (nint(sand%state(slots)) /= 42) error stop 'a variable of the user was lost'
  end subroutine
end program
