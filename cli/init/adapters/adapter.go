// Tests a division in Go with quorem:
//
//	go build -o adapter adapter.go && quorem check --exec ./adapter
//
// For a routine of fixed width, add --type u256 or the like.
package main

import (
	"bufio"
	"fmt"
	"math/big"
	"os"
	"strings"
)

const operation = "tdiv" // tdiv rounds the quotient toward zero, fdiv down

func divide(a, b *big.Int) (q, r *big.Int) {
	return new(big.Int).QuoRem(a, b, new(big.Int)) // REPLACE this line with a call of your routine
}

func read(word string) *big.Int {
	n, _ := new(big.Int).SetString(word, 0)
	return n
}

// One line of answer for each case. Print _ for a result that the routine does not give, and
// anything else on standard error.
func answer(words []string) (line string) {
	if words[0] != operation {
		return "skip"
	}
	defer func() {
		if cause := recover(); cause != nil {
			line = fmt.Sprintf("error %q", fmt.Sprint(cause))
		}
	}()
	q, r := divide(read(words[1]), read(words[2]))
	return fmt.Sprintf("%#x %#x", q, r)
}

func main() {
	input := bufio.NewReader(os.Stdin)
	for {
		line, err := input.ReadString('\n')
		if err != nil {
			return
		}
		fmt.Println(answer(strings.Fields(line)))
	}
}
