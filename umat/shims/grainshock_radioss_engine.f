! Grainshock as /MAT/USER01 of Radioss: the engine's part, for solids.
! For another law number, change the 01 here and in
! grainshock_radioss_starter.f.
      subroutine luser01(nel, nuparam, nuvar, nfunc, ifunc, npf, tf,
     &    time, timestep, uparam, rho, volume, eint, ngl, soundsp,
     &    viscmax, uvar, off, sigy, pla, userbuf)
      use, intrinsic :: iso_c_binding
      use law_userso, only: ulawintbuf
      implicit none
      type(ulawintbuf) :: userbuf
      integer, parameter :: wp = kind(userbuf%sigoxx)
      integer :: nel, nuparam, nuvar, nfunc, ifunc(*), npf(*), ngl(nel)
      real(wp) :: tf(*), time, timestep, uparam(*), rho(nel), volume(*)
      real(wp) :: eint(*), soundsp(nel), viscmax(nel), uvar(*)
      real(wp) :: off(nel), sigy(*), pla(*)

      interface gs_update
        integer(c_int) function gs_radioss_update_double(nel, id,
     &      nuparam, uparam, nuvar, dt, ngl, rho, strain, stress, uvar,
     &      off, soundsp) bind(c)
        import
        integer(c_int), value :: nel, id, nuparam, nuvar
        integer(c_int), intent(in) :: ngl(*)
        real(c_double), value :: dt
        real(c_double), intent(in) :: uparam(*), rho(*), strain(nel, 6)
        real(c_double) :: stress(nel, 6), uvar(*), off(*), soundsp(*)
        end function
        integer(c_int) function gs_radioss_update_single(nel, id,
     &      nuparam, uparam, nuvar, dt, ngl, rho, strain, stress, uvar,
     &      off, soundsp) bind(c)
        import
        integer(c_int), value :: nel, id, nuparam, nuvar
        integer(c_int), intent(in) :: ngl(*)
        real(c_float), value :: dt
        real(c_float), intent(in) :: uparam(*), rho(*), strain(nel, 6)
        real(c_float) :: stress(nel, 6), uvar(*), off(*), soundsp(*)
        end function
      end interface
      external :: arret

      real(wp) :: strain(nel, 6), stress(nel, 6)
      integer(c_int) :: failed

! By name, since the buffer's members move between releases.
      strain(:, 1) = userbuf%depsxx(:nel)
      strain(:, 2) = userbuf%depsyy(:nel)
      strain(:, 3) = userbuf%depszz(:nel)
      strain(:, 4) = userbuf%depsxy(:nel)
      strain(:, 5) = userbuf%depsyz(:nel)
      strain(:, 6) = userbuf%depszx(:nel)
      stress(:, 1) = userbuf%sigoxx(:nel)
      stress(:, 2) = userbuf%sigoyy(:nel)
      stress(:, 3) = userbuf%sigozz(:nel)
      stress(:, 4) = userbuf%sigoxy(:nel)
      stress(:, 5) = userbuf%sigoyz(:nel)
      stress(:, 6) = userbuf%sigozx(:nel)

      failed = gs_update(int(nel, c_int), int(userbuf%id, c_int),
     &    int(nuparam, c_int), uparam, int(nuvar, c_int), timestep,
     &    int(ngl, c_int), rho, strain, stress, uvar, off, soundsp)

      userbuf%signxx(:nel) = stress(:, 1)
      userbuf%signyy(:nel) = stress(:, 2)
      userbuf%signzz(:nel) = stress(:, 3)
      userbuf%signxy(:nel) = stress(:, 4)
      userbuf%signyz(:nel) = stress(:, 5)
      userbuf%signzx(:nel) = stress(:, 6)
! The water's viscous stress is part of that stress already.
      userbuf%sigvxx(:nel) = 0
      userbuf%sigvyy(:nel) = 0
      userbuf%sigvzz(:nel) = 0
      userbuf%sigvxy(:nel) = 0
      userbuf%sigvyz(:nel) = 0
      userbuf%sigvzx(:nel) = 0
      userbuf%dpla(:nel) = 0
      viscmax = 0
      if (failed /= 0) call arret(2)
      end subroutine
