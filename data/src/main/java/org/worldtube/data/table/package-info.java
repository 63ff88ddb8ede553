/** Tables in time, as agencies, loggers and spreadsheets write them. {@link org.worldtube.data.table.TimeTable} reads one. */
@NullMarked
package org.worldtube.data.table;

import org.jspecify.annotations.NullMarked;
