! Tensor algebra for the imitated hosts, sharing nothing with the library.
module tensors
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none

  real(dp), parameter :: identity(3, 3) = reshape([1, 0, 0, 0, 1, 0, 0, 0, 1], [3, 3])
  ! Row and column of each component.
  integer, parameter :: order_12_13_23(2, 6) = reshape([1,1, 2,2, 3,3, 1,2, 1,3, 2,3], [2, 6])
  integer, parameter :: order_12_23_31(2, 6) = reshape([1,1, 2,2, 3,3, 1,2, 2,3, 3,1], [2, 6])

contains

  pure function inverse(a)
    real(dp), intent(in) :: a(3, 3)
    real(dp) :: inverse(3, 3)
    integer :: i
    do i = 1, 3
      associate (u => a(:, mod(i, 3) + 1), v => a(:, mod(i + 1, 3) + 1))
        inverse(i, :) = [u(2) * v(3) - u(3) * v(2), u(3) * v(1) - u(1) * v(3), &
                         u(1) * v(2) - u(2) * v(1)]
      end associate
    end do
    inverse = inverse / dot_product(inverse(1, :), a(:, 1))
  end function

  pure function exponential(a)
    real(dp), intent(in) :: a(3, 3)
    real(dp) :: exponential(3, 3)
    integer :: k
    exponential = identity
    do k = 20, 1, -1
      exponential = identity + matmul(a, exponential) / k
    end do
  end function

  ! The R of F = R U, by Newton's iteration.
  pure function rotation_of(f) result(r)
    real(dp), intent(in) :: f(3, 3)
    real(dp) :: r(3, 3), change(3, 3)
    integer :: k
    r = f
    do k = 1, 8
      change = (transpose(inverse(r)) - r) / 2
      r = r + change
      if (sum(change**2) < 1e-17_dp) exit
    end do
  end function

  pure function stretch_of(f) result(u)
    real(dp), intent(in) :: f(3, 3)
    real(dp) :: u(3, 3)
    u = rotation_of(f)
    u = symmetric(matmul(transpose(u), f))
  end function

  pure function symmetric(a)
    real(dp), intent(in) :: a(3, 3)
    real(dp) :: symmetric(3, 3)
    symmetric = (a + transpose(a)) / 2
  end function

  ! The velocity gradient times the time step, at mid-step (Hughes and Winget).
  pure function midstep_gradient(before, after) result(l)
    real(dp), intent(in) :: before(3, 3), after(3, 3)
    real(dp) :: l(3, 3)
    l = inverse(after + before)
    l = 2 * matmul(after - before, l)
  end function

  pure function midstep_rotation(l) result(r)
    real(dp), intent(in) :: l(3, 3)
    real(dp) :: r(3, 3), half_spin(3, 3)
    half_spin = (l - transpose(l)) / 4
    r = inverse(identity - half_spin)
    r = matmul(r, identity + half_spin)
  end function

  pure function turned(r, a)
    real(dp), intent(in) :: r(3, 3), a(3, 3)
    real(dp) :: turned(3, 3)
    turned = matmul(r, matmul(a, transpose(r)))
  end function

  pure function to_vector(a, order, shear_factor) result(v)
    real(dp), intent(in) :: a(3, 3)
    integer, intent(in) :: order(2, 6), shear_factor
    real(dp) :: v(6)
    integer :: k
    v = [(a(order(1, k), order(2, k)) * merge(1, shear_factor, k <= 3), k = 1, 6)]
  end function

  pure function to_matrix(v, order) result(a)
    real(dp), intent(in) :: v(:)
    integer, intent(in) :: order(2, 6)
    real(dp) :: a(3, 3)
    integer :: k
    a = 0
    do k = 1, size(v)
      a(order(1, k), order(2, k)) = v(k)
      a(order(2, k), order(1, k)) = v(k)
    end do
  end function
end module
