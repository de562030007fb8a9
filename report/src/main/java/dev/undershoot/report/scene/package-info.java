/** The animation: what to draw of a mechanism, from where, and where its vertices are in each frame. */
@NullMarked
package dev.undershoot.report.scene;

import org.jspecify.annotations.NullMarked;
