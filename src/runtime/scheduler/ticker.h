/* A clock for tasks that have something to report.
 *
 * A machine attends to signals at its calls, and never reads the time by itself. Without this, an
 * answer that is followed by an endless search for the next would never be passed on. */
#pragma once

/* About a millisecond from now, every running machine gets SIGNAL_REPORT. Any thread may ask. */
void ticker_request(void);
