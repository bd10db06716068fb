! Stand-ins for what the Radioss user-library SDK gives a law. Default reals have the host's size.
module law_user
  implicit none
  type :: ulawbuf
    integer :: id
    character(500) :: name
  end type
end module

module law_userso
  implicit none
  integer, parameter :: group_size = 129
  type :: ulawintbuf
    integer :: id
    real, dimension(group_size) :: rho0, temp, dpla, &
        depsxx, depsyy, depszz, depsxy, depsyz, depszx, &
        sigoxx, sigoyy, sigozz, sigoxy, sigoyz, sigozx, &
        signxx, signyy, signzz, signxy, signyz, signzx, &
        sigvxx, sigvyy, sigvzz, sigvxy, sigvyz, sigvzx, &
        fpsxx, fpsyy, fpszz, fpsxy, fpsyz, fpszx, fpsyx, fpszy, fpsxz, &
        upsxx, upsyy, upszz, upsxy, upsyz, upsxz
  end type
end module

subroutine arret(reason)
  implicit none
  integer, intent(in) :: reason
  stop 2
end subroutine
