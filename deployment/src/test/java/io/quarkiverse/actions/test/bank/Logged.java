package io.quarkiverse.actions.test.bank;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jboss.logmanager.formatters.PatternFormatter;

/** Collects what is logged while some work runs. */
public final class Logged {

    private Logged() {}

    /** Warnings and errors, with their stack traces. */
    public static String warnings(Runnable work) {
        return String.join("\n", collect("", Level.WARNING, work));
    }

    /** The SQL that Hibernate sends. */
    public static List<String> statements(Runnable work) {
        Logger sql = Logger.getLogger("org.hibernate.SQL");
        sql.setLevel(Level.FINE);
        sql.setUseParentHandlers(false);
        try {
            return collect(sql.getName(), Level.FINE, work).stream()
                    .map(text -> text.replaceAll("\\s+", " ").strip())
                    .toList();
        } finally {
            sql.setLevel(null);
        }
    }

    private static List<String> collect(String name, Level level, Runnable work) {
        List<String> entries = new CopyOnWriteArrayList<>();
        Handler handler = new Handler() {
            @Override
            public void publish(LogRecord entry) {
                if (entry.getLevel().intValue() >= level.intValue()) {
                    entries.add(new PatternFormatter("%s%e").format(entry));
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        Logger logger = Logger.getLogger(name);
        logger.addHandler(handler);
        try {
            work.run();
        } finally {
            logger.removeHandler(handler);
        }
        return entries;
    }
}
