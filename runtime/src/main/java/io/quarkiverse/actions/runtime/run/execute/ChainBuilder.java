package io.quarkiverse.actions.runtime.run.execute;

import java.util.ArrayDeque;
import java.util.Deque;

/** Joins links, listed in running order, into one {@link RunInvoker}. */
final class ChainBuilder {

    private final Deque<RunLink> lastFirst = new ArrayDeque<>();

    ChainBuilder add(RunLink link) {
        lastFirst.push(link);
        return this;
    }

    ChainBuilder addIf(boolean needed, RunLink link) {
        return needed ? add(link) : this;
    }

    RunInvoker endWith(RunInvoker last) {
        RunInvoker chain = last;
        for (RunLink link : lastFirst) {
            RunInvoker next = chain;
            chain = (run, journal) -> link.invoke(run, journal, next);
        }
        return chain;
    }
}
