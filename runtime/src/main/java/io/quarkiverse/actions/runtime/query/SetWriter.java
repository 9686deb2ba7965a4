package io.quarkiverse.actions.runtime.query;

import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.transaction.SessionInternals;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/**
 * Updates or deletes all the rows of a set in one statement, and keeps the session's objects for those rows consistent.
 */
record SetWriter<E>(SetDefinition<E> set, SetReader<E> reader) {

    private static final Pattern LITERAL = Pattern.compile("'[^']*'");

    /**
     * Affected objects in the session are refreshed afterwards. Otherwise a later flush would write their old values
     * back.
     */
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
     * Whether the assignments set an attribute without reading it, unlike {@code total = total + 1}. The application
     * may have computed that value from an object that it read earlier, so the write guard has to check that object.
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
            Function<List<Object>, Uni<Void>> updateSession) {
        Mutiny.Session session = reader.session();
        return reader.lockedRows()
                .chain(rows -> new SetReader<>(rows.withLock(RowLock.NONE), session)
                        .objectsInSession()
                        .call(held -> check(held, overwritten))
                        .chain(held -> {
                            HqlBuilder hql = new HqlBuilder();
                            return hql.execute(session, statement.apply(hql) + rows.whereClause(hql))
                                    .call(() -> updateSession.apply(held));
                        }));
    }

    private Uni<Void> check(List<Object> held, @Nullable Predicate<String> overwritten) {
        return SessionInternals.guard(reader.session())
                .filter(guard -> !held.isEmpty())
                .map(guard -> Uni.createFrom().completionStage(() -> guard.checkStatement(held, overwritten)))
                .orElseGet(() -> Uni.createFrom().voidItem());
    }
}
