// The server is a goroutine. Requests are buffered, so the client waits only for replies.

package main

type request struct {
	wantsReply bool
	x          int64
}

func serve(hash int64, requests <-chan request, replies chan<- int64) {
	for message := range requests {
		if message.wantsReply {
			replies <- hash
		} else {
			hash = (hash*31 + message.x) % 1000000007
		}
	}
	replies <- hash
}

func round(n, seed int64) int64 {
	requests := make(chan request, buffer)
	replies := make(chan int64, 1)
	go serve(seed, requests, replies)
	for seen := int64(0); n > 0; n-- {
		if n%4 == 0 {
			requests <- request{wantsReply: true}
			seen = <-replies
		} else {
			requests <- request{x: seen + n}
		}
	}
	close(requests)
	return <-replies
}

func main() {
	repeat(round)
}
