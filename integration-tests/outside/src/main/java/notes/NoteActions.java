package notes;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.constraints.Size;

@RolesAllowed("editor")
public class NoteActions {

    @Action(preview = true)
    void archive(@Selected Note note, @Size(min = 3, max = 80) String reason) {
        note.archived = true;
        note.reason = reason;
    }

    @Validate
    void isOpen(Note note) {
        if (note.archived) throw new Rejection("It is already archived");
    }
}
