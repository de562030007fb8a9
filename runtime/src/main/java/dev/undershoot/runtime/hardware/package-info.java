/** What stands between a controller and its machine: sensors, a delay and actuators. */
@NullMarked
package dev.undershoot.runtime.hardware;

import org.jspecify.annotations.NullMarked;
