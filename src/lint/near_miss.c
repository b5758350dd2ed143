/* The rule "near-miss": the clause has an obstacle with a remedy, and the work at stake is worth a
 * person's time. */
#include "lint/rules.h"

#include "views/advice/obstacle.h"

void check_near_miss(const Subject *subject)
{
    if (!subject->planned || subject->machine_written)
        return;
    g_autoptr(Obstacle) obstacle = obstacle_find(subject->plan, subject->planned);
    if (!obstacle || !obstacle->remedy ||
        !goal_is_worth_reporting(subject->plan, obstacle->earlier) ||
        !goal_is_worth_reporting(subject->plan, obstacle->later))
        return;
    const Goal *earlier = obstacle->earlier->goal, *later = obstacle->later->goal;
    const Goal *other = obstacle->culprit == earlier ? later : earlier;
    Finding *finding = report_goals(subject, LINT_NEAR_MISS, obstacle->culprit->term, other->term,
                                    "%s", obstacle->reason);
    finding->advice = g_steal_pointer(&obstacle->remedy);
}
