/* The special copies that run parallel loops, such as 'total$loop' for total/3. */
#pragma once

#include "transform/specialise/trials.h"

/* Gives each loop a copy, for the modes that the loop needs. */
void loop_copies_add(const Specialiser *specialiser);
/* Routes the calls that the listed versions make of library loops. A library predicate cannot have
 * an entry test, so a call that may fit its loop gets a version that tests, or else its par_ form.
 */
void loop_copies_route(Specialiser *specialiser, const GPtrArray *callers);
/* Names the copies that are still called. */
void loop_copies_name(const Specialiser *specialiser);
