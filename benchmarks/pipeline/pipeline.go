// Each stage is a goroutine between two buffered channels.

package main

func transform(in <-chan int64, step func(x int64) int64) <-chan int64 {
	return stream(func(out chan<- int64) {
		for x := range in {
			out <- step(x)
		}
	})
}

func round(n, seed int64) int64 {
	var sum, previous, total int64
	scrambled := transform(numbers(0, n), func(x int64) int64 { return (x*seed + 7) % 1000003 })
	sums := transform(withoutMultiples(scrambled, 64), func(x int64) int64 {
		sum = (sum + x) % 1000003
		return sum
	})
	smoothed := transform(sums, func(x int64) int64 {
		mean := (previous + x) / 2
		previous = x
		return mean
	})
	for x := range smoothed {
		total += x
	}
	return total
}

func main() {
	repeat(round)
}
