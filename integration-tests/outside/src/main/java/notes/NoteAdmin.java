package notes;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Edited;
import jakarta.annotation.security.RolesAllowed;

@Admin(entity = Note.class, label = "Notes")
@RolesAllowed("editor")
public class NoteAdmin {

    @Action
    void write(@Created("text") Note note) {}

    @Action
    void edit(@Edited("text") Note note) {}
}
