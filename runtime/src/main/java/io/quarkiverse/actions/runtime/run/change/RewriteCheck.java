package io.quarkiverse.actions.runtime.run.change;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.column.TableCatalog;
import io.quarkiverse.actions.runtime.entity.AttributeAccess;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.List;

/**
 * Refuses a change for which Hibernate would write the rows of entries that stay, if their table has columns that the
 * mapping does not know. It rewrites a whole collection, or moves entries between positions, so those columns would be
 * emptied or end up with another entry.
 */
record RewriteCheck(Run run, TableCatalog tables) {

    Uni<?> check(AttributeAccess access, FieldPath path, List<Object> old, List<Object> next) {
        int shared = Math.min(old.size(), next.size());
        if (shared == 0
                || access.isSetOfBasicValues()
                || access.holdsSame(old, next)
                || (access.storesOrder() && access.holdsSame(old.subList(0, shared), next.subList(0, shared)))) {
            return Uni.createFrom().voidItem();
        }
        String table = access.collectionTable();
        Uni<?> current = run.givenAttributes().isFirstDoubtAbout(table)
                ? tables.reread(List.of(table), run.unitOfWork())
                : Uni.createFrom().voidItem();
        return current.invoke(() -> {
            List<String> unmapped = tables.columnsBesides(table, access.collectionColumns());
            if (!unmapped.isEmpty()) {
                throw Rejection.of(List.of(run.texts()
                        .problem(
                                path.text(),
                                ProblemCodes.NOT_ALLOWED,
                                "edit.would-rewrite",
                                String.join(", ", unmapped))));
            }
        });
    }
}
