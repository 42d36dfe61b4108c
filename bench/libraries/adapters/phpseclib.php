<?php
// phpseclib's BigInteger::divide, on its PHP64 engine, for operands that are not negative.
require '/usr/share/php/phpseclib3/autoload.php';

use phpseclib3\Math\BigInteger;

BigInteger::setEngine('PHP64', ['DefaultEngine']);
while (($line = fgets(STDIN)) !== false) {
    $words = explode(' ', trim($line));
    if ($words[0] !== 'tdiv') {
        echo "skip\n";
        continue;
    }
    [$q, $r] = (new BigInteger($words[1], 16))->divide(new BigInteger($words[2], 16));
    echo '0x0', $q->toHex(), ' 0x0', $r->toHex(), "\n";
}
