// math/big's division. The benchmark adds big.Mutant to that package.
package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"math/big"
	"os"
	"strconv"
	"strings"
)

// By way of bytes, because SetString takes quadratic time.
func read(word string) *big.Int {
	bytes, _ := hex.DecodeString(strings.Repeat("0", len(word)%2) + word[2:])
	return new(big.Int).SetBytes(bytes)
}

func main() {
	big.Mutant, _ = strconv.Atoi(os.Getenv("MUTANT"))
	input := bufio.NewReader(os.Stdin)
	// The results are used again, so that they start with old words in them.
	q, r := new(big.Int), new(big.Int)
	for {
		line, err := input.ReadString('\n')
		if err != nil {
			return
		}
		words := strings.Fields(line)
		q.QuoRem(read(words[1]), read(words[2]), r)
		fmt.Printf("%#x %#x\n", q, r)
	}
}
