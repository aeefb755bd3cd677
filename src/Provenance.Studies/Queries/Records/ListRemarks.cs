using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Studies.Queries.Records;

/// <summary>What people have said of a study: its choices and its notes, the latest first.</summary>
public sealed record ListRemarks(string Study) : IRequest<IReadOnlyList<Remark>>;

/// <param name="Entry">Its number in the journal.</param>
/// <param name="Variant">Null for a note on the whole study.</param>
public sealed record Remark(int Entry, bool IsChoice, int? Variant, string Text, string Author, DateTime At);

internal sealed class ListRemarksHandler(Database database) : IRequestHandler<ListRemarks, IReadOnlyList<Remark>>
{
    public async Task<IReadOnlyList<Remark>> Handle(ListRemarks request, CancellationToken cancel)
    {
        var study = (await database.FindRow(request.Study, cancel)).Id;
        var choices = await database.Journal<VariantChosen>(study, $"true", cancel);
        var notes = await database.Journal<NoteAdded>(study, $"true", cancel);
        return
        [
            .. choices.Select(choice => new Remark(choice.Number, true, choice.Entry.Variant, choice.Entry.Reason, choice.Entry.Author, choice.Entry.At))
                .Concat(notes.Select(note => new Remark(note.Number, false, note.Entry.Variant, note.Entry.Text, note.Entry.Author, note.Entry.At)))
                .OrderByDescending(remark => remark.Entry),
        ];
    }
}
