/** Reads values over time from delimited text, as spreadsheets, scripts and loggers write it. */
@NullMarked
package dev.undershoot.scenario.table;

import org.jspecify.annotations.NullMarked;
