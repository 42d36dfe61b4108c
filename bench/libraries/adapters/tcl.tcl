# Tcl's isqrt, which gives no remainder.
fconfigure stdout -buffering line
while {[gets stdin line] >= 0} {
    lassign [split $line] op a
    puts [expr {$op eq "sqrtrem" ? "0x[format %llx [expr {isqrt($a)}]] _" : "skip"}]
}
