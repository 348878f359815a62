[N] -> { [i, j] : exists a, b : 0 <= b <= a and 8a < N and 0 <= i - 8a < 8 and 0 <= j - 8b < 8 }
