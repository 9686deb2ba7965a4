package notes;

import io.quarkiverse.actions.Action;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.validation.constraints.Size;

public class NoteActions {

    @Action
    @PermitAll
    Uni<Note> write(@Size(max = 20) String text) {
        Note note = new Note();
        note.text = text;
        return note.persist();
    }
}
