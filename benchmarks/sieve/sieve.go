// Each filter is a goroutine between two buffered channels.

package main

import "fmt"

func main() {
	var total int64
	candidates := numbers(2, argument(1))
	for prime, open := <-candidates; open; prime, open = <-candidates {
		total += prime
		candidates = withoutMultiples(candidates, prime)
	}
	fmt.Println(total)
}
