/* Every limit on input, with its reason. Each is far above real use; past one, jelixir refuses. */
#pragma once

#define MEBIBYTE (1024L * 1024L)

/* Generated parsers reach a few megabytes. */
#define LIMIT_SOURCE_BYTES (32 * MEBIBYTE)

/* The typed tree of the largest source, as one message from a worker. */
#define LIMIT_MESSAGE_BYTES (256 * MEBIBYTE)

/* A model is one line a feature. */
#define LIMIT_MODEL_BYTES MEBIBYTE

/* Trackers cap a description at tens of kilobytes; an export adds its comments and history. */
#define LIMIT_REPORT_BYTES (16 * MEBIBYTE)

/* Quotes, lists and tables in a report nest a dozen deep. This is also the limit of libxml2. */
#define LIMIT_REPORT_DEPTH 256

/* What is kept of each stream of a build tool: its end. A verbose Maven build prints a few megabytes. */
#define LIMIT_OUTPUT_BYTES (64 * MEBIBYTE)

/* With less room than this in its first writable folder, a confined child is not started. */
#define LIMIT_LEAST_ROOM_BYTES MEBIBYTE

/* The classes of a million lines take about 60 MB. A larger build is not refused, only not cached. */
#define LIMIT_CACHED_BUILD_BYTES (128 * MEBIBYTE)

/* Past either of these, the builds that were used longest ago leave the cache. */
#define LIMIT_CACHE_ENTRIES 200
#define LIMIT_CACHE_BYTES (2048 * MEBIBYTE)

/* A list of bugs, fixes or labels: the largest data sets have some 100,000 rows. */
#define LIMIT_SHEET_BYTES (64 * MEBIBYTE)

/* A diff or a bench result holds a few changed files at the most. */
#define LIMIT_DIFF_BYTES (64 * MEBIBYTE)

/* Whole pools of a thousand fixes, at some 10,000 expressions each. */
#define LIMIT_TABLE_BYTES (1024 * MEBIBYTE)

/* The engine recurses over a source's tree; javac itself gives up at a few thousand levels by default. */
#define LIMIT_SOURCE_NESTING 5000

/* Each job is a JVM of its own. */
#define LIMIT_JOBS 256

/* Each reported or audited patch costs a run of the whole suite. */
#define LIMIT_PATCHES 100000

/* GZoltar lists every line of a project, at some 150 bytes each. */
#define LIMIT_LOCATIONS_BYTES (256 * MEBIBYTE)

/* A row holds one method's signature, which a class file limits to 64 KB. */
#define LIMIT_LOCATION_ROW_BYTES 65536
