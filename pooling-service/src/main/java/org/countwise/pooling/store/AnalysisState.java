package org.countwise.pooling.store;

import static java.util.Objects.requireNonNullElse;

import org.countwise.shared.event.Status;

/** The state of an analysis, or of one of its rules. */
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

    /** Every dataset is imputed, and the service is waiting for the user to post the estimates. */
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

    /** Returns the state's name as the events, replies and database spell it. */
    Status.State label();
}
