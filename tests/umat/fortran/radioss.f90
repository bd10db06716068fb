! Radioss's calls of a user law, in the starter and in the engine.
module radioss
  use law_user
  use law_userso
  use tensors
  implicit none

  type :: radioss_law
    real :: uparam(100)
    integer :: nuparam, nuvar
  end type

  external :: lecmuser01, luser01

contains

  ! Unit `card` stands after the density line.
  function start_law(card, listing) result(law)
    integer, intent(in) :: card, listing
    type(radioss_law) :: law
    real :: parmat(10)
    integer :: ifunc(1), nfunc
    parmat = 0
    law%uparam = huge(1.0)
    call lecmuser01(card, listing, law%uparam, size(law%uparam), law%nuparam, law%nuvar, ifunc, 1, &
                    nfunc, parmat, ulawbuf(7, 'sand'))
    if (nfunc /= 0 .or. .not. parmat(1) > 0) error stop 'the starter left NFUNC or PARMAT unset'
  end function

  function law_of(constants) result(law)
    real, intent(in) :: constants(:)
    type(radioss_law) :: law
    integer :: card, listing
    open (newunit=card, status='scratch')
    open (newunit=listing, status='scratch')
    write (card, '(i20, /, (5es20.12))') size(constants), constants
    rewind (card)
    law = start_law(card, listing)
    close (card)
    close (listing)
  end function

  ! One cycle of an element, as the last of a group of three: the first rests, and the second has
  ! been deleted. `gradient` is all zeros unless Ismstr = 10.
  subroutine cycle_element(law, dt, strain, gradient, stress, state)
    type(radioss_law), intent(in) :: law
    real, intent(in) :: dt, strain(6)
    real(dp), intent(in) :: gradient(3, 3)
    real, intent(inout) :: stress(6), state(law%nuvar)
    integer, parameter :: n = 3
    type(ulawintbuf), save :: b
    real :: uvar(n, law%nuvar), rho(n), soundsp(n), viscmax(n), off(n), spare(n)
    real :: f(3, 3), u(3, 3)
    f = real(gradient)
    u = 0
    if (norm2(gradient) > 0) u = real(stretch_of(gradient))
    b%id = 7
    call put(strain, b%depsxx, b%depsyy, b%depszz, b%depsxy, b%depsyz, b%depszx)
    call put(stress, b%sigoxx, b%sigoyy, b%sigozz, b%sigoxy, b%sigoyz, b%sigozx)
    call put(spread(1.0, 1, 6), b%sigvxx, b%sigvyy, b%sigvzz, b%sigvxy, b%sigvyz, b%sigvzx)
    call put([f(1, 1), f(2, 2), f(3, 3), f(1, 2), f(2, 3), f(3, 1)], &
             b%fpsxx, b%fpsyy, b%fpszz, b%fpsxy, b%fpsyz, b%fpszx)
    b%fpsyx(n) = f(2, 1)
    b%fpszy(n) = f(3, 2)
    b%fpsxz(n) = f(1, 3)
    call put([u(1, 1), u(2, 2), u(3, 3), u(1, 2), u(2, 3), u(1, 3)], &
             b%upsxx, b%upsyy, b%upszz, b%upsxy, b%upsyz, b%upsxz)
    uvar = 0
    uvar(2, :) = state
    uvar(n, :) = state
    rho = 0.63 * law%uparam(6)
    off = [1, 0, 1]
    soundsp = -1
    viscmax = -1
    spare = 0
    call luser01(n, law%nuparam, law%nuvar, 0, [0], [0], spare, 0.0, dt, law%uparam, rho, spare, &
                 spare, [11, 12, 13], soundsp, viscmax, uvar, off, spare, spare, b)
    if (any(soundsp <= 0 .or. viscmax < 0)) error stop 'SOUNDSP or VISCMAX was left unset'
    if (off(n) < 1 .or. abs(b%signxx(2)) > 0) error stop 'the wrong element was deleted'
    stress = [b%signxx(n), b%signyy(n), b%signzz(n), b%signxy(n), b%signyz(n), b%signzx(n)] + &
             [b%sigvxx(n), b%sigvyy(n), b%sigvzz(n), b%sigvxy(n), b%sigvyz(n), b%sigvzx(n)]
    state = uvar(n, :)

  contains

    subroutine put(values, xx, yy, zz, xy, yz, zx)
      real, intent(in) :: values(6)
      real, intent(out) :: xx(n), yy(n), zz(n), xy(n), yz(n), zx(n)
      real, parameter :: wild = -1e30
      xx = [0.0, wild, values(1)]
      yy = [0.0, wild, values(2)]
      zz = [0.0, wild, values(3)]
      xy = [0.0, wild, values(4)]
      yz = [0.0, wild, values(5)]
      zx = [0.0, wild, values(6)]
    end subroutine
  end subroutine
end module
