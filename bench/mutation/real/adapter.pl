# Math::BigInt::Calc's division, with and without the remainder: they take different branches.
use strict;
use warnings;
use Math::BigInt::Calc;

my $calc = 'Math::BigInt::Calc';
$| = 1;
while (<STDIN>) {
    my (undef, $x, $y) = split;
    ($x, $y) = map { $calc->_from_hex($_) } $x, $y;
    my $alone = $calc->_div($calc->_copy($x), $y);
    my ($q, $r) = $calc->_div($x, $y);
    my $flaw = $calc->_check($q) || $calc->_check($r) || $calc->_acmp($q, $alone) && 'the quotients differ';
    print $flaw ? "error $flaw\n" : $calc->_str($q) . ' ' . $calc->_str($r) . "\n";
}
