#include "check.h"
#include "suites.h"
#include "validate/tester.h"

/* The candidates of tests/suites/switched/overlays/batch. */
typedef enum {
    WRONG_IN_INITIALISER = 1,
    RIGHT_IN_INITIALISER,
    BREAKS_INITIALISER,
    RIGHT, /* in a method whose answers are cached in a static field */
    WRONG,
    HALF_RIGHT,
    BREAKS_TEST,
    ENDLESS_IN_PASSING_TEST,
    POLLUTES_STATICS,
    POLLUTES_DEFAULTS,
    POLLUTES_JDK,
    ENDLESS,
    RECURSES,
    ALLOCATES,
    EXITS,
    HALTS,
    LEAVES_THREAD,
    SLEEPS,
    PRINTS,
    INTERRUPTS,
    RIGHT_BUT_SLOW,
} Candidate;

/* Enough for the work that a failing test does once it is past its assertion. */
#define PATIENCE 2

typedef struct {
    Sample *sample;
    char *batch;
    Tester *tester;
} Fixture;

static int set_up(void **state) {
    Fixture *fixture = *state = g_new0(Fixture, 1);
    fixture->sample = sample_open("switched", NULL, NULL);
    assert_true(sample_run(fixture->sample, NULL));
    fixture->batch = sample_overlay(fixture->sample, "batch");
    fixture->tester = tester_new(fixture->sample->suite, NULL);
    return fixture->tester ? 0 : 1;
}

static int tear_down(void **state) {
    Fixture *fixture = *state;
    tester_free(fixture->tester);
    sample_free(fixture->sample);
    g_free(fixture->batch);
    g_free(fixture);
    return 0;
}

static Trial trial_of(Candidate candidate) {
    return (Trial){.id = (int)candidate,
                   .patience = PATIENCE,
                   .site = candidate < RIGHT              ? 0
                           : candidate < POLLUTES_STATICS ? 1
                                                          : 2};
}

static void judge(void **state, Trial *trials, guint count, gboolean first_only) {
    const Fixture *fixture = *state;
    g_autoptr(GError) error = NULL;
    tester_judge(fixture->tester, fixture->batch, trials, count, first_only, DEADLINE_NEVER, &error);
    g_assert_no_error(error);
}

static void verdicts_name_their_killing_tests(void **state) {
    Trial trials[] = {trial_of(WRONG), trial_of(HALF_RIGHT), trial_of(BREAKS_TEST),
                      trial_of(ENDLESS_IN_PASSING_TEST), trial_of(RIGHT)};
    judge(state, trials, G_N_ELEMENTS(trials), FALSE);
    assert_int_equal(trials[0].verdict, VERDICT_STILL_FAILS);
    assert_int_equal(trials[0].repaired, 0);
    assert_int_equal(trials[1].verdict, VERDICT_STILL_FAILS);
    assert_int_equal(trials[1].repaired, 1);
    assert_string_equal(trials[1].killing_test->name, "shop.PriceTest#six");
    for (int i = 2; i <= 3; i++) {
        assert_int_equal(trials[i].verdict, VERDICT_BREAKS_TEST);
        assert_string_equal(trials[i].killing_test->name, "shop.PriceTest#zero");
    }
    for (int i = 0; i <= 4; i++)
        assert_int_equal(trials[i].is_stopped, trials[i].id == ENDLESS_IN_PASSING_TEST);
    /* It runs far longer than the failing test did, and meets a passing test that fails when run alone. */
    assert_int_equal(trials[4].verdict, VERDICT_PLAUSIBLE);
    assert_int_equal(trials[4].repaired, 2);
    assert_null(trials[4].killing_test);
    assert_string_equal(((Fixture *)*state)->sample->notices.text->str, "");
}

static void no_candidate_harms_the_next(void **state) {
    g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(Trial));
    for (Candidate bad = WRONG_IN_INITIALISER; bad <= INTERRUPTS; bad++) {
        Trial pair[] = {trial_of(bad), trial_of(RIGHT)};
        if (bad != RIGHT && bad != RIGHT_IN_INITIALISER)
            g_array_append_vals(list, pair, 2);
    }
    Trial *trials = (Trial *)list->data;
    judge(state, trials, list->len, FALSE);
    for (guint i = 0; i < list->len; i += 2) {
        gboolean breaks = trials[i].id == BREAKS_TEST || trials[i].id == ENDLESS_IN_PASSING_TEST;
        if (trials[i].verdict != (breaks ? VERDICT_BREAKS_TEST : VERDICT_STILL_FAILS) ||
            trials[i + 1].verdict != VERDICT_PLAUSIBLE)
            fail_msg("candidate %d got verdict %d, and the next %d", trials[i].id, trials[i].verdict,
                     trials[i + 1].verdict);
    }
}

static void an_edit_in_an_initialiser_takes_effect(void **state) {
    Trial trials[] = {trial_of(WRONG), trial_of(RIGHT_IN_INITIALISER), trial_of(WRONG_IN_INITIALISER),
                      trial_of(RIGHT_IN_INITIALISER), trial_of(PRINTS)};
    judge(state, trials, G_N_ELEMENTS(trials), FALSE);
    for (guint i = 0; i < G_N_ELEMENTS(trials); i++)
        assert_int_equal(trials[i].verdict, i % 2 ? VERDICT_PLAUSIBLE : VERDICT_STILL_FAILS);
}

static void a_stopped_candidate_may_pass_with_more_patience(void **state) {
    g_autoptr(GArray) none = g_array_new(FALSE, FALSE, sizeof(guint));
    Trial trial = {.id = RIGHT_BUT_SLOW, .site = 1, .reaching = none};
    judge(state, &trial, 1, FALSE);
    assert_int_equal(trial.verdict, VERDICT_STILL_FAILS);
    assert_true(trial.is_stopped);
    trial.patience = PATIENCE_MOST;
    judge(state, &trial, 1, FALSE);
    assert_int_equal(trial.verdict, VERDICT_PLAUSIBLE);
    assert_false(trial.is_stopped);
}

static void a_candidate_may_be_compiled_alone(void **state) {
    const Fixture *fixture = *state;
    g_autofree char *overlay = sample_overlay(fixture->sample, "alone");
    Trial trial = {.id = 0, .site = -1, .patience = PATIENCE};
    assert_true(tester_judge(fixture->tester, overlay, &trial, 1, FALSE, DEADLINE_NEVER, NULL));
    assert_int_equal(trial.verdict, VERDICT_PLAUSIBLE);
}

static void first_only_stops_at_a_plausible_one(void **state) {
    Trial trials[] = {trial_of(BREAKS_TEST), trial_of(RIGHT), trial_of(WRONG)};
    judge(state, trials, G_N_ELEMENTS(trials), TRUE);
    assert_int_equal(trials[1].verdict, VERDICT_PLAUSIBLE);
    assert_int_equal(trials[2].verdict, VERDICT_NONE);
}

static void only_reaching_tests_and_added_killing_tests_run(void **state) {
    const Fixture *fixture = *state;
    g_autoptr(GArray) none = g_array_new(FALSE, FALSE, sizeof(guint));
    Trial trial = trial_of(BREAKS_TEST);
    trial.reaching = none;
    judge(state, &trial, 1, FALSE);
    assert_int_equal(trial.verdict, VERDICT_PLAUSIBLE);
    tester_add_killing_test(fixture->tester, sample_test(fixture->sample, "shop.PriceTest#zero"));
    judge(state, &trial, 1, FALSE);
    assert_int_equal(trial.verdict, VERDICT_BREAKS_TEST);
}

static void the_deadline_and_cancelling_leave_no_verdict(void **state) {
    const Fixture *fixture = *state;
    Trial trials[] = {trial_of(SLEEPS), trial_of(RIGHT)};
    assert_true(tester_judge(fixture->tester, fixture->batch, trials, 2, FALSE, deadline_in(0.2), NULL));
    assert_int_equal(trials[0].verdict, VERDICT_NONE);
    tester_cancel(fixture->tester);
    judge(state, &trials[1], 1, FALSE);
    assert_int_equal(trials[1].verdict, VERDICT_NONE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verdicts_name_their_killing_tests),
        cmocka_unit_test(no_candidate_harms_the_next),
        cmocka_unit_test(an_edit_in_an_initialiser_takes_effect),
        cmocka_unit_test(a_stopped_candidate_may_pass_with_more_patience),
        cmocka_unit_test(a_candidate_may_be_compiled_alone),
        cmocka_unit_test(first_only_stops_at_a_plausible_one),
        cmocka_unit_test(only_reaching_tests_and_added_killing_tests_run),
        cmocka_unit_test(the_deadline_and_cancelling_leave_no_verdict),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
