# Perl's Math::BigInt, on its own Calc back end.
use strict;
use warnings;
use Math::BigInt only => 'Calc';

$| = 1;
while (<STDIN>) {
    my ($op, @words) = split;
    if ($op ne 'fdiv') {
        print "skip\n";
        next;
    }
    my ($dividend, $divisor) = map { Math::BigInt->from_hex($_) } @words;
    print join(' ', $dividend->bdiv($divisor)), "\n";
}
