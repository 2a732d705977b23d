// What the Go workloads share.

package main

import (
	"fmt"
	"log"
	"os"
	"strconv"
)

// A buffer lets a goroutine handle many items each time it is scheduled.
const buffer = 1024

func argument(position int) int64 {
	value, err := strconv.ParseInt(os.Args[position], 10, 64)
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// repeat prints the result of the rounds that the command line asks for, each seeded by the one
// before.
func repeat(round func(n, seed int64) int64) {
	seed := int64(1)
	for n, rounds := argument(1), argument(2); rounds > 0; rounds-- {
		seed = round(n, seed)%2147483646 + 1
	}
	fmt.Println(seed)
}

// stream starts a goroutine that fills a channel, and closes the channel after it.
func stream(produce func(out chan<- int64)) <-chan int64 {
	out := make(chan int64, buffer)
	go func() {
		produce(out)
		close(out)
	}()
	return out
}

func numbers(lo, hi int64) <-chan int64 {
	return stream(func(out chan<- int64) {
		for x := lo; x < hi; x++ {
			out <- x
		}
	})
}

func withoutMultiples(in <-chan int64, divisor int64) <-chan int64 {
	return stream(func(out chan<- int64) {
		for x := range in {
			if x%divisor != 0 {
				out <- x
			}
		}
	})
}
