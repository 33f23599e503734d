/* Candidates whose run was stopped at a limit. Most never end, so they wait while others are tried, and then
 * come back with more patience. */
#pragma once

#include "validate/validator.h"

typedef struct PutOff PutOff;

/* Gets a candidate's last verdict, and takes the candidate. */
typedef gboolean (*VerdictSink)(gpointer data, Judgement *judgement, GError **error);

PutOff *put_off_new(VerdictSink sink, gpointer data);
/* Only after the validator that has had its candidates. */
void put_off_free(PutOff *put_off);

/* Takes the judgement's candidate, and keeps it or hands it to the sink. `rank` counts the candidates before
 * it. */
gboolean put_off_offer(PutOff *put_off, Judgement *judgement, guint64 rank, GError **error);

/* Notes time that other candidates have had. */
void put_off_note_tries(PutOff *put_off, double seconds);

/* Starts on those with a priority above `least` whose turn has come once `started` candidates have had their
 * first; G_MAXUINT64 for all. FALSE if there is none. The last such call must have been collected. */
gboolean put_off_resume(PutOff *put_off, Validator *validator, double least, guint64 started);

/* Waits for those that were resumed, if any, and offers them again. */
gboolean put_off_collect(PutOff *put_off, Validator *validator, GError **error);

/* Hands all to the sink with the verdicts that they have. The validator must be gone. */
gboolean put_off_give_up(PutOff *put_off, GError **error);
