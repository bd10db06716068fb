! Grainshock as /MAT/USER01 of Radioss: the starter's part, which reads
! the card. For another law number, change the 01 here and in
! grainshock_radioss_engine.f.
!
! After the density come a line with the number of constants, and the
! constants, five to a line, in fields of 20 characters.
      subroutine lecmuser01(iin, iout, uparam, maxuparam, nuparam,
     &    nuvar, ifunc, maxfunc, nfunc, parmat, userbuf)
      use, intrinsic :: iso_c_binding
      use law_user, only: ulawbuf
      use law_userso, only: ulawintbuf
      implicit none
! The reals of the SDK's build, which only the engine's buffer shows.
      type(ulawintbuf), pointer :: engine
      integer, parameter :: wp = kind(engine%sigoxx)
      integer, parameter :: width = 20, per_line = 5, most = 128
      integer :: iin, iout, maxuparam, nuparam, nuvar, maxfunc, nfunc
      integer :: ifunc(*)
      real(wp) :: uparam(*), parmat(*)
      type(ulawbuf) :: userbuf

      interface gs_start
        integer(c_int) function gs_radioss_start_double(count,
     &      constants, stiffness, density, message, length) bind(c)
        import
        integer(c_int), intent(inout) :: count
        real(c_double), intent(inout) :: constants(*), stiffness
        real(c_double), intent(inout) :: density
        character(kind=c_char), intent(out) :: message(*)
        integer(c_int), value :: length
        end function
        integer(c_int) function gs_radioss_start_single(count,
     &      constants, stiffness, density, message, length) bind(c)
        import
        integer(c_int), intent(inout) :: count
        real(c_float), intent(inout) :: constants(*), stiffness
        real(c_float), intent(inout) :: density
        character(kind=c_char), intent(out) :: message(*)
        integer(c_int), value :: length
        end function
      end interface
      external :: arret

      real(wp) :: constants(most), density
      character(kind=c_char) :: reason(400)
      character(size(reason)) :: fault
      character(1000) :: line
      integer(c_int) :: count

      nuparam = 0
      nuvar = 0
      nfunc = 0
      density = 0
      fault = ''
      call read_card()
      if (fault == '') then
        nuvar = gs_start(count, constants, parmat(1), density, reason,
     &                   size(reason, kind=c_int))
        fault = transfer(reason, fault)
      end if
      if (fault == '' .and. count > maxuparam)
     &    fault = 'Radioss has too little room for the constants'
      if (fault /= '') then
        write (iout, 10) userbuf%id, trim(fault)
        write (*, 10) userbuf%id, trim(fault)
        call arret(2)
        return
      end if
      nuparam = count
      uparam(:count) = constants(:count)
      write (iout, 20) userbuf%id, density, nuvar
   10 format ('Grainshock error: material ', i0, ': ', a)
   20 format (5x, 'Grainshock sand, material ', i0,
     &    ': the density should be', es12.5, '; ', i0, ' variables')

      contains

      subroutine read_card()
      real(wp) :: number
      integer :: first, k
      call next_line('the number of constants')
      if (fault /= '') return
      number = value_of(line, 'the number of constants')
      if (fault /= '') return
      if (number < 1 .or. number > most .or. number > aint(number)) then
        fault = 'the line after the density must give the number of '
     &      // 'constants, but is "' // trim(adjustl(line)) // '"'
        return
      end if
      count = int(number, c_int)
      do first = 1, count, per_line
        call next_line(constant_name(first))
        do k = first, min(first + per_line - 1, int(count))
          if (fault /= '') return
          constants(k) = value_of(line(:width), constant_name(k))
          line = line(width + 1:)
        end do
        if (fault == '' .and. line /= '') fault = 'unexpected "' //
     &      trim(adjustl(line)) // '" after ' // constant_name(k - 1)
        if (fault /= '') return
      end do
      end subroutine

      character(16) function constant_name(number)
      integer, intent(in) :: number
      write (constant_name, '(a, i0)') 'constant ', number
      end function

! The next line that is no comment.
      subroutine next_line(wanted)
      character(*), intent(in) :: wanted
      integer :: status
      do
        read (iin, '(a)', iostat=status) line
        if (status /= 0 .or. line(1:1) == '/') then
          fault = 'the card ends before ' // wanted
          return
        end if
        if (scan(line(1:1), '#$') == 0) return
      end do
      end subroutine

! Blank is 0. Fortran would join two numbers in one field into one.
      real(wp) function value_of(field, what)
      character(*), intent(in) :: field, what
      character(len(field)) :: text
      integer :: status
      text = adjustl(field)
      value_of = 0
      if (text == '') return
      status = verify(trim(text), '0123456789+-.eEdD')
      if (status == 0) read (text, *, iostat=status) value_of
      if (status /= 0) fault = trim(what) // ': expected one number in '
     &    // 'a field of 20 characters, but found "' // trim(text)
     &    // '"'
      end function
      end subroutine
