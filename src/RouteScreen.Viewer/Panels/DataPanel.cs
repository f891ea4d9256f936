using Avalonia.Controls;
using RouteScreen.Analysis;
using RouteScreen.IO;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>The study's files, with what was read from each, and the forms of those being added.</summary>
internal sealed class DataPanel : Decorator
{
    private static readonly string[] Sidecars = [".dbf", ".shx", ".prj", ".cpg", ".qmd", ".qix", ".sbn", ".sbx"];

    private readonly Workspace _workspace;
    private readonly IFilePicker _picker;
    private readonly Question _question;
    private readonly StackPanel _forms = Ui.Column(10);
    private readonly StackPanel _files = Ui.Column(0);
    private (StudyDefinition? Definition, LoadedStudy? Loaded) _listed;
    private int _generation;

    public DataPanel(Workspace workspace, IFilePicker picker, Question question)
    {
        (_workspace, _picker, _question) = (workspace, picker, question);
        var about = Ui.Note("Screening needs routes (or draw one), people (areas, census or dwellings), "
            + "and a transect or the pipe's data. Drop files anywhere on the window.");
        var header = Ui.Across("*,Auto", 16, Ui.Column(2, Ui.Heading("The study's files", 15), about),
            Ui.Button("Add files…", async () => await PickAsync(), Icons.Plus).Primary());
        Child = Ui.Scroll(Ui.Column(12, header, _forms, _files).Spaced(18, 14, 22, 14));
        workspace.Changed += Follow;
    }

    public async Task PickAsync(LayerRole? role = null) => Offer(await _picker.OpenAsync("Add files", many: true), role);

    /// <summary>Opens a form for each file.</summary>
    public void Offer(IEnumerable<string> files, LayerRole? role = null)
    {
        foreach (var file in files.Where(file => !Sidecars.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase)))
        {
            _forms.Children.Add(new LayerForm(LayerSpec.For(file), role is { } known ? StudyDefinition.TableOf(known) : null, "Add",
                form => AcceptAsync(form, null), Dismiss));
        }
    }

    private static StudyDefinition Without(StudyDefinition definition, LayerRole role, LayerSpec spec) =>
        definition.WithLayers(role, [.. definition.LayersOf(role).Where(each => !ReferenceEquals(each, spec))]);

    private void Dismiss(LayerForm form) => _forms.Children.Remove(form);

    private async Task AcceptAsync(LayerForm form, (LayerRole Role, LayerSpec Spec)? replaced)
    {
        var accepted = await ChangeAsync(definition =>
        {
            definition = replaced is var (was, spec) ? Without(definition, was, spec) : definition;
            return form.Role is { } role ? definition.WithLayers(role, [.. definition.LayersOf(role), form.Spec])
                : definition.Set($"{(form.Use == LayerForm.Osm ? "osm" : "risk.transect")}={TomlText.Inline(form.Spec.File?.Full ?? "")}");
        });
        if (accepted)
        {
            Dismiss(form);
        }
    }

    private async Task<bool> ChangeAsync(Func<StudyDefinition, StudyDefinition> change)
    {
        if (_workspace.Draft is not { } draft)
        {
            return false;
        }

        var changed = change(draft.Definition);
        if (draft.Edits is not null && !changed.LayersOf(LayerRole.Routes).SequenceEqual(draft.Definition.LayersOf(LayerRole.Routes))
            && await _question.AskAsync("Replace the edited routes?",
                "The routes will be read from their files again. Undo brings your edits back.", "Replace") != 0)
        {
            return false;
        }

        _workspace.Change(changed);
        return true;
    }

    private void Follow()
    {
        if (_generation != _workspace.Generation)
        {
            _generation = _workspace.Generation;
            _forms.Children.Clear();
        }

        if (_workspace.Draft?.Definition is not { } definition
            || (ReferenceEquals(definition, _listed.Definition) && _workspace.Loaded == _listed.Loaded))
        {
            return;
        }

        _listed = (definition, _workspace.Loaded);
        _files.Children.Clear();
        foreach (var (role, spec) in Enum.GetValues<LayerRole>().SelectMany(role => definition.LayersOf(role).Select(spec => (role, spec))))
        {
            var use = StudyDefinition.TableOf(role);
            void Edit() => _forms.Children.Add(new LayerForm(spec, use, "Apply", form => AcceptAsync(form, (role, spec)), Dismiss));
            _files.Children.Add(Row(use, spec.File, spec.Layer, each => Without(each, role, spec), Edit));
        }

        if (definition.Osm is { } osm)
        {
            _files.Children.Add(Row(LayerForm.Osm, osm, null, each => each.Set("osm="), null));
        }

        if (definition.Settings.Risk.Transect is { } transect)
        {
            _files.Children.Add(Row(LayerForm.Transect, definition.PathOf(transect), null, each => each.Set("risk.transect="), null));
        }
    }

    private Border Row(string use, InputPath? file, string? layer, Func<StudyDefinition, StudyDefinition> remove, Action? edit)
    {
        var read = _workspace.Study?.Data.Inputs.FirstOrDefault(input => input.Role == use && input.File == file?.Given
            && (layer is null || input.Layer == layer));
        string?[] facts = read is null ? [] :
        [
            Figures.Count(read.Features, use == LayerForm.Transect ? "row" : "feature"),
            read.People is { } people ? $"{Figures.Whole(people)} people" : null,
            read.UnplacedFeatures > 0 ? $"{Figures.Whole(read.UnplacedFeatures)} not placed" : null,
            read.Crs,
            .. read.Columns.Where(column => column.Key != column.Value).Select(column => $"{column.Key} from {column.Value}"),
        ];
        var name = Ui.Line(Path.GetFileName(file?.Full) + (layer is null ? "" : $" ({layer})"))
            .With(text => ToolTip.SetTip(text, file?.Full));
        var buttons = Ui.Row(2, Ui.Button("Change…", edit ?? (() => { })).Flat().With(button => button.IsVisible = edit is not null),
            Ui.Button("Remove", async () => await ChangeAsync(remove)).Flat());
        var about = Ui.Column(1, name, Ui.Note(string.Join(" · ", facts.OfType<string>())));
        return Ui.Ruled(Ui.Across("120,*,Auto", 12, Ui.Heading(LayerForm.Words(use), 12.5), about, buttons).Spaced(0, 7, 0, 7), 0, 1, 0, 0);
    }
}
