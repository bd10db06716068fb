! Grainshock as user material 41 of LS-DYNA, with the argument lists of R11.
!
! Compile this with the flags of the vendor's own sources, so that default reals, integers and
! logicals have the host's size; the generic interfaces then pick the library of that precision.
! Argument lists move between releases: compare them with your dyn21 files.
module grainshock_lsdyna
  use, intrinsic :: iso_c_binding, only: c_char, c_double, c_float, c_int, c_int64_t
  implicit none

  interface gs_update
    integer(c_int) function gs_lsdyna_update_double(first, last, stride, cm, d1, d2, d3, d4, d5, &
        d6, sig1, sig2, sig3, sig4, sig5, sig6, hsv, dt, etype, elements, deleted) bind(c)
      import
      integer(c_int), value :: first, last, stride
      real(c_double), intent(in) :: cm(*), d1(*), d2(*), d3(*), d4(*), d5(*), d6(*)
      real(c_double), intent(inout) :: sig1(*), sig2(*), sig3(*), sig4(*), sig5(*), sig6(*), hsv(*)
      real(c_double), value :: dt
      character(kind=c_char), intent(in) :: etype(*)
      integer(c_int64_t), intent(in) :: elements(*)
      integer(c_int), intent(inout) :: deleted(*)
    end function
    integer(c_int) function gs_lsdyna_update_single(first, last, stride, cm, d1, d2, d3, d4, d5, &
        d6, sig1, sig2, sig3, sig4, sig5, sig6, hsv, dt, etype, elements, deleted) bind(c)
      import
      integer(c_int), value :: first, last, stride
      real(c_float), intent(in) :: cm(*), d1(*), d2(*), d3(*), d4(*), d5(*), d6(*)
      real(c_float), intent(inout) :: sig1(*), sig2(*), sig3(*), sig4(*), sig5(*), sig6(*), hsv(*)
      real(c_float), value :: dt
      character(kind=c_char), intent(in) :: etype(*)
      integer(c_int64_t), intent(in) :: elements(*)
      integer(c_int), intent(inout) :: deleted(*)
    end function
  end interface

  interface gs_tangent
    subroutine gs_lsdyna_tangent_double(cm, eps, sig, hsv, dt, etype, es) bind(c)
      import
      real(c_double), intent(in) :: cm(*), eps(*), sig(*), hsv(*)
      real(c_double), value :: dt
      character(kind=c_char), intent(in) :: etype(*)
      real(c_double), intent(out) :: es(6, 6)
    end subroutine
    subroutine gs_lsdyna_tangent_single(cm, eps, sig, hsv, dt, etype, es) bind(c)
      import
      real(c_float), intent(in) :: cm(*), eps(*), sig(*), hsv(*)
      real(c_float), value :: dt
      character(kind=c_char), intent(in) :: etype(*)
      real(c_float), intent(out) :: es(6, 6)
    end subroutine
  end interface
end module

subroutine umat41(cm, eps, sig, epsp, hsv, dt1, capa, etype, tt, temper, failel, crv, nnpcrv, cma, &
                  qmat, elsiz, idele, reject)
  use grainshock_lsdyna
  implicit none
  real :: cm(*), eps(*), sig(*), epsp, hsv(*), dt1, capa, tt, temper, crv(*), cma(*), qmat(*), elsiz
  character(len=5) :: etype
  logical :: failel, reject
  integer :: nnpcrv(*)
  integer(c_int64_t) :: idele
  integer(c_int) :: deleted(1)
  integer(c_int), parameter :: one = 1

  if (gs_update(one, one, one, cm, eps(1:1), eps(2:2), eps(3:3), eps(4:4), eps(5:5), eps(6:6), &
                sig(1:1), sig(2:2), sig(3:3), sig(4:4), sig(5:5), sig(6:6), hsv, dt1, &
                transfer(etype, 'a', 5), [idele], deleted) /= 0) reject = .true.
  if (deleted(1) /= 0) failel = .true.
end subroutine

subroutine umat41v(cm, d1, d2, d3, d4, d5, d6, sig1, sig2, sig3, sig4, sig5, sig6, epsps, hsvs, &
                   lft, llt, dt1siz, capa, etype, tt, temps, failels, nlqa, crv, nnpcrv, cma, &
                   qmat, elsizv, idelev, reject)
  use grainshock_lsdyna
  implicit none
  real :: cm(*), d1(*), d2(*), d3(*), d4(*), d5(*), d6(*)
  real :: sig1(*), sig2(*), sig3(*), sig4(*), sig5(*), sig6(*), epsps(*), hsvs(*)
  real :: dt1siz(*), capa, tt, temps(*), crv(*), cma(*), qmat(*), elsizv(*)
  integer :: lft, llt, nlqa, nnpcrv(*)
  character(len=5) :: etype
  logical :: failels(*), reject
  integer(c_int64_t) :: idelev(*)
  integer(c_int) :: deleted(llt)

  if (llt < lft) return
  if (gs_update(int(lft, c_int), int(llt, c_int), int(nlqa, c_int), cm, d1, d2, d3, d4, d5, d6, &
                sig1, sig2, sig3, sig4, sig5, sig6, hsvs, dt1siz(lft), transfer(etype, 'a', 5), &
                idelev, deleted) /= 0) reject = .true.
  where (deleted(lft:llt) /= 0) failels(lft:llt) = .true.
end subroutine

subroutine utan41(cm, eps, sig, epsp, hsv, dt1, unsym, capa, etype, tt, temper, es, crv, nnpcrv, &
                  failel, cma, qmat)
  use grainshock_lsdyna
  implicit none
  real :: cm(*), eps(*), sig(*), epsp, hsv(*), dt1, capa, tt, temper, es(6, 6), crv(*), cma(*)
  real :: qmat(*)
  character(len=5) :: etype
  logical :: unsym, failel
  integer :: nnpcrv(*)

  call gs_tangent(cm, eps, sig, hsv, dt1, transfer(etype, 'a', 5), es)
  unsym = .true.
end subroutine
