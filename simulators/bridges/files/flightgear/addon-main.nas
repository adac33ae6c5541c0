# Draws the dimming that `bioconaid bridge flightgear` sends, in place of FlightGear's own blackout.
# The watchdog is here and not in the bridge, so that the view clears even if the bridge is killed.

var SILENCE_S = 0.22;
var FADE_S = 0.18;

var timer = nil;
var listener = nil;
var sequence = nil;
var heard_s = 0;

# The bridge starts a rested pilot when this number changes, and takes 0 as "no aircraft yet".
var begin_flight = func {
    props.globals.getNode("/bioconaid/flight", 1).setDoubleValue(math.floor(systime() * 1000));
};

# The renderer of 2020.3 has a far and a near camera, and each draws the dimming. So the world is dimmed twice.
var alpha_of_each_pass = func(alpha) {
    var twice = getprop("/sim/version/compositor-support") == 0
        and getprop("/sim/rendering/camera-group/near-field") != 0;
    return twice ? 1 - math.sqrt(1 - math.clamp(alpha, 0, 1)) : alpha;
};

# FlightGear's own rules write these properties in every frame, even when its effect is off. Timers run after them.
var draw = func {
    var now_s = systime();
    var newest = getprop("/bioconaid/sequence");
    if (newest != sequence) {
        sequence = newest;
        heard_s = now_s;
    }
    var strength = math.clamp(1 - (math.abs(now_s - heard_s) - SILENCE_S) / FADE_S, 0, 1);
    setprop("/sim/rendering/redout/alpha", alpha_of_each_pass(strength * (getprop("/bioconaid/alpha") or 0)));
    setprop("/sim/rendering/redout/red", getprop("/bioconaid/red") or 0);
    setprop("/sim/rendering/als-filters/grey-factor", 0);
    setprop("/sim/rendering/als-filters/black-factor", 0);
};

var main = func(addon) {
    sequence = getprop("/bioconaid/sequence");
    begin_flight();
    listener = setlistener("/sim/signals/fdm-initialized", func(node) {
        if (node.getBoolValue()) begin_flight(); else setprop("/bioconaid/flight", 0);
    });
    timer = maketimer(0, draw);
    timer.start();
};

var unload = func(addon) {
    timer.stop();
    removelistener(listener);
    setprop("/bioconaid/flight", 0);
    setprop("/sim/rendering/redout/alpha", 0);
};
