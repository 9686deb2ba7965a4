package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.RowLock;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** Changes all the rows of a set in one statement, and keeps the session's objects for those rows in step. */
record SetWriter<E>(QuerySet<E> set, SetReader<E> reader) {

    private static final Pattern LITERAL = Pattern.compile("'[^']*'");

    /** An object that the session holds is read again, or it would write its old values back. */
    Uni<Integer> update(String assignments, List<@Nullable Object> values) {
        EntityType<E> type = set.type();
        return execute(
                hql -> "update " + (type.persister().isVersioned() ? "versioned " : "") + type.hqlName() + " this set "
                        + hql.fragment(assignments, values),
                path -> overwrites(assignments, path),
                held -> SessionInternals.refresh(reader.session(), held));
    }

    Uni<Integer> delete() {
        return execute(
                hql -> "delete from " + set.type().hqlName() + " this",
                null,
                held -> Uni.createFrom().voidItem().invoke(() -> SessionInternals.detach(reader.session(), held)));
    }

    /**
     * Whether the assignments give an attribute a value that does not build on its own, unlike {@code total = total + 1}.
     * The application may have worked that value out from an object that it read earlier.
     */
    static boolean overwrites(String assignments, String path) {
        String text = LITERAL.matcher(assignments).replaceAll("''");
        for (String name = path; !name.isEmpty(); name = name.substring(0, Math.max(0, name.lastIndexOf('.')))) {
            String mention = "(?<![\\w.])(this\\.)?" + Pattern.quote(name) + "(?!\\w)";
            if (Pattern.compile("(^|,)\\s*" + mention + "\\s*=").matcher(text).find()) {
                return Pattern.compile(mention).matcher(text).results().count() == 1;
            }
        }
        return false;
    }

    private Uni<Integer> execute(
            Function<HqlBuilder, String> statement,
            @Nullable Predicate<String> overwritten,
            Function<List<Object>, Uni<Void>> follow) {
        Mutiny.Session session = reader.session();
        return reader.lockedRows()
                .chain(rows -> new SetReader<>(rows.lock(RowLock.NONE), session)
                        .held()
                        .call(held -> check(held, overwritten))
                        .chain(held -> {
                            HqlBuilder hql = new HqlBuilder();
                            return hql.execute(session, statement.apply(hql) + rows.whereClause(hql))
                                    .call(() -> follow.apply(held));
                        }));
    }

    private Uni<Void> check(List<Object> held, @Nullable Predicate<String> overwritten) {
        return SessionInternals.guard(reader.session())
                .filter(guard -> !held.isEmpty())
                .map(guard -> Uni.createFrom().completionStage(() -> guard.checkStatement(held, overwritten)))
                .orElseGet(() -> Uni.createFrom().voidItem());
    }
}
