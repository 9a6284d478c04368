-- Released: never edit this file. A change to the schema is a new migration, in both dialects.
-- Instants are milliseconds since 1970.

-- All that is small about a job. Callers' own text is stored as ASCII JSON or as a digest (SHA-256 of UTF-16BE, in
-- hexadecimal), so no character can upset the database.
create table job (
    id               text    not null primary key,
    -- Rises in the order of commits; lists are paged by it.
    ordinal          integer not null,
    -- The digest of the token's issuer and subject; empty on an open service.
    owner            text    not null,
    status           text    not null check (status in ('pending', 'running', 'succeeded', 'failed', 'cancelled')),
    -- Digests of the header and of job_document.request.
    idempotency_key  text,
    request_digest   text    not null,
    -- The X-Request-Id of the submission.
    request_id       text,
    -- A JSON string, with its quotes.
    client_reference text,
    submitted_at     integer not null,
    started_at       integer,
    finished_at      integer,
    -- The version in scheduled_tasks of the last execution that started the job.
    claim            integer not null default 0,
    -- Attempts that ended with their instance's death, not with an orderly stop.
    lost_attempts    integer not null default 0,
    -- The progress.
    fraction         real,
    price            real,
    error_estimate   real,
    -- The JSON of a failed job's problem.
    problem          text,
    -- Statements test whichever of the two has the better index.
    check ((finished_at is null) = (status in ('pending', 'running')))
) strict;

create unique index job_idempotency on job (owner, idempotency_key) where idempotency_key is not null;
create index job_listing on job (owner, ordinal);
create index job_status on job (status, owner, ordinal);
create index job_expiry on job (finished_at) where finished_at is not null;

-- The JSON, which may be megabytes, apart from the row that progress rewrites several times a second.
create table job_document (
    job_id  text not null primary key references job (id) on delete cascade,
    request text not null,
    result  text
) strict;

-- One row. Every submission updates it first, so submissions take turns across all instances.
create table job_admission (
    id           integer not null primary key check (id = 1),
    last_ordinal integer not null
) strict;

insert into job_admission (id, last_ordinal) values (1, 0);

-- db-scheduler's queue: one row for each unfinished job, with the job's id as its task_instance.
create table scheduled_tasks (
    task_name            text    not null,
    task_instance        text    not null,
    task_data            blob,
    execution_time       integer not null,
    picked               integer not null,
    picked_by            text,
    last_success         integer,
    last_failure         integer,
    consecutive_failures integer,
    last_heartbeat       integer,
    version              integer not null,
    priority             integer,
    primary key (task_name, task_instance)
) strict;

create index scheduled_tasks_due on scheduled_tasks (execution_time);
create index scheduled_tasks_heartbeat on scheduled_tasks (last_heartbeat);
