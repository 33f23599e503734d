#include "check.h"
#include "validate/screening.h"

/* `count` judgements of one form, of which the first `errors` do not compile. */
static void add(GPtrArray *batch, const char *form, guint count, guint errors) {
    for (guint i = 0; i < count; i++) {
        Judgement *judgement = g_new0(Judgement, 1);
        judgement->candidate = g_memdup2(&(Candidate){.schema = "schema", .form = form}, sizeof(Candidate));
        judgement->verdict = i < errors ? VERDICT_DOES_NOT_COMPILE : VERDICT_STILL_FAILS;
        g_ptr_array_add(batch, judgement);
    }
}

static void judgement_free(gpointer judgement) {
    g_free(((Judgement *)judgement)->candidate);
    g_free(judgement);
}

/* How many are screened of a batch with so many of the form that has had errors, and of the other. */
static guint screened(guint erring, guint sound) {
    g_autoptr(Screening) screening = screening_new();
    g_autoptr(GPtrArray) past = g_ptr_array_new_with_free_func(judgement_free);
    add(past, "erring", 20, 2);
    add(past, "sound", 200, 0);
    screening_note(screening, past);
    g_autoptr(GPtrArray) batch = g_ptr_array_new_with_free_func(judgement_free);
    add(batch, "erring", erring, 0);
    add(batch, "sound", sound, 0);
    add(batch, "unseen", 10, 0);
    g_autoptr(GPtrArray) doubtful = screening_select(screening, batch);
    for (guint i = 0; i < doubtful->len; i++)
        assert_string_equal(judgement_at(doubtful, i)->candidate->form, "erring");
    return doubtful->len;
}

static void screens_the_few_that_would_spoil_a_large_batch(void **state G_GNUC_UNUSED) {
    assert_int_equal(screened(30, 2000), 30);
}

static void screens_nothing_where_that_costs_more(void **state G_GNUC_UNUSED) {
    assert_int_equal(screened(0, 2000), 0);
    assert_int_equal(screened(3, 50), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(screens_the_few_that_would_spoil_a_large_batch),
        cmocka_unit_test(screens_nothing_where_that_costs_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
