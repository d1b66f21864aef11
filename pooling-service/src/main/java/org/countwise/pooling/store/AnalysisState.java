package org.countwise.pooling.store;

import static java.util.Objects.requireNonNullElse;

import org.countwise.shared.event.Status;

/** Where an analysis, or one of its rules, stands. */
public sealed interface AnalysisState {
    record Queued() implements AnalysisState {
        @Override
        public Status.State label() {
            return Status.State.QUEUED;
        }
    }

    record Running() implements AnalysisState {
        @Override
        public Status.State label() {
            return Status.State.RUNNING;
        }
    }

    /** Every dataset is imputed, and the estimates are the user's to post. */
    record Waiting() implements AnalysisState {
        @Override
        public Status.State label() {
            return Status.State.WAITING;
        }
    }

    record Done() implements AnalysisState {
        @Override
        public Status.State label() {
            return Status.State.DONE;
        }
    }

    record Failed(Status.Reason reason, String cause) implements AnalysisState {
        static Failed of(Status failure) {
            return new Failed(
                    requireNonNullElse(failure.reason(), Status.Reason.ERROR),
                    requireNonNullElse(failure.cause(), "No cause was given."));
        }

        @Override
        public Status.State label() {
            return Status.State.FAILED;
        }
    }

    /** As events, replies and the database spell it. */
    Status.State label();
}
