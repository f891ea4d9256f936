using Avalonia.Controls;
using Avalonia.Layout;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.IO;
using RouteScreen.IO.Layers;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>Asks what a file is for, which of its layers and columns to read, and its coordinate system, beside its first rows.</summary>
internal sealed class LayerForm : Decorator
{
    public const string Transect = "transect";
    public const string Osm = "osm";

    private const string Existing = "existing";
    private const string Automatic = "Automatic";

    private static readonly (string Use, string[] Words)[] Clues =
    [
        (Transect, ["transect"]),
        ("elevation", ["dem", "dtm", "elevation", "terrain"]),
        ("coverage", ["coverage"]),
        (Existing, ["existing"]),
        ("developments", ["development"]),
        ("census", ["census", "lsoa", "oa20", "tract"]),
        ("roads", ["road", "highway", "motorway"]),
        ("sites", ["site", "school", "hospital"]),
        ("dwellings", ["dwelling", "building", "address", "house"]),
    ];

    private readonly Func<LayerForm, Task> _accept;
    private readonly Action<LayerForm> _dismiss;
    private readonly string _verb;
    private LayerPreview? _preview;
    private string? _problem;

    public LayerForm(LayerSpec spec, string? use, string verb, Func<LayerForm, Task> accept, Action<LayerForm> dismiss)
    {
        (Spec, Use, _verb, _accept, _dismiss) = (spec, use ?? "", verb, accept, dismiss);
        Child = Ui.Note($"Reading {FileName}…");
        Ready = PreviewAsync();
    }

    public static string[] Uses { get; } = [.. Enum.GetValues<LayerRole>().Select(StudyDefinition.TableOf), Transect, Osm];

    public LayerSpec Spec { get; private set; }

    /// <summary>One of <see cref="Uses"/>.</summary>
    public string Use { get; private set; }

    public LayerRole? Role => Array.IndexOf(Uses, Use) is var place && Enum.IsDefined((LayerRole)place) ? (LayerRole)place : null;

    public Task Ready { get; }

    private string FileName => Path.GetFileName(Spec.File?.Full) ?? "";

    public static string Words(string use) => use switch
    {
        Osm => "OpenStreetMap extract",
        Transect => "Risk transect",
        Existing => "Existing pipelines",
        _ => Ui.Words(use),
    };

    private static StackPanel Labelled(string label, Control editor) =>
        Ui.Column(2, Ui.Note(label), editor.With(each => each.HorizontalAlignment = HorizontalAlignment.Stretch)).Spaced(0, 0, 10, 8)
            .With(cell => cell.Width = 170);

    private async Task PreviewAsync()
    {
        var (file, layer, extension) = (Spec.File?.Full ?? "", Spec.Layer, Path.GetExtension(FileName).ToLowerInvariant());
        try
        {
            (_preview, _problem) = (extension is ".pbf" or ".tif" or ".tiff" or ".asc" ? null
                : await Task.Run(() => LayerPreview.Of(file, layer)), null);
        }
        catch (Exception error)
        {
            (_preview, _problem) = (null, Workspace.Describe(error));
        }

        Spec = _preview?.Layers.Count > 1 ? Spec with { Layer = _preview.Layer } : Spec;
        Use = Use.Length > 0 ? Use : extension == ".pbf" ? Osm : Guess(extension);
        Show();
    }

    private string Guess(string extension)
    {
        var name = $"{FileName} {_preview?.Layer}";
        var named = Clues.FirstOrDefault(clue => clue.Words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase))).Use;
        return named ?? _preview?.Kind switch
        {
            Dimension.Curve => "routes",
            Dimension.Surface => "areas",
            null when extension is ".tif" or ".tiff" or ".asc" => "census",
            null when _preview?.Columns.Any(column => column.Contains("distance", StringComparison.OrdinalIgnoreCase)) == true => Transect,
            _ => "dwellings",
        };
    }

    private void Show()
    {
        var fields = new WrapPanel();
        fields.Children.Add(Labelled("Use as", Ui.Choice("Use as", Uses.Select(Words), Array.IndexOf(Uses, Use), place =>
        {
            (Use, Spec) = (Uses[place],
                Spec with { Columns = new Dictionary<string, string>(), Constants = new Dictionary<string, object>() });
            Show();
        })));
        if (Role is { } role)
        {
            fields.Children.AddRange(LayerFields(role));
        }

        var form = Ui.Column(8, Ui.Heading(FileName, 14), fields);
        if (_problem is not null)
        {
            form.Children.Add(Ui.Text(_problem).With(text => text.Foreground = Ui.Colours(Tone.Bad).Ink));
        }
        else if (_preview is { Columns.Count: > 0 } preview)
        {
            ResultColumn[] columns = [.. preview.Columns.Take(40).Select(column => new ResultColumn(column, column))];
            var rows = new ResultTable("preview", "First rows", columns, [.. preview.Rows.Take(3).Select(row => row.ToArray<object?>())]);
            form.Children.Add(Ui.Ruled(TableGrid.Of(new ShownTable(rows, TableUse.Detail)), 1, 1, 1, 1));
        }

        form.Children.Add(
            Ui.Row(6, Ui.Button(_verb, async () => await _accept(this)).Primary(), Ui.Button("Dismiss", () => _dismiss(this))));
        Child = Ui.Card(form, 14).With(card => card.BorderBrush = Ui.Accent);
    }

    private IEnumerable<Control> LayerFields(LayerRole role)
    {
        if (_preview is { Layers.Count: > 1 } several)
        {
            yield return Labelled("Layer",
                Ui.Choice("Layer", several.Layers, several.Layers.ToList().IndexOf(several.Layer ?? ""), async place =>
            {
                Spec = Spec with { Layer = several.Layers[place], Columns = new Dictionary<string, string>() };
                await PreviewAsync();
            }));
        }

        yield return Labelled("Coordinate system",
            Typed("Coordinate system", Spec.Crs, _preview?.Crs ?? "such as EPSG:27700", text => Spec = Spec with { Crs = text }));
        var terms = Vocabulary.Terms(role).Select(term => term.Name)
            .Where(name => role is not (LayerRole.Routes or LayerRole.Existing)
                || name is "name" or "diameter_mm" or "wall_mm" or "pressure_barg" or "grade");
        foreach (var attribute in _preview is null ? []
            : terms.Concat(_preview.Kind is null || Spec.Columns.ContainsKey("x") ? ["x", "y", "wkt"] : []))
        {
            yield return Labelled($"Column for {attribute}", ColumnChoice(role, attribute, _preview!));
        }

        if (role == LayerRole.Sites)
        {
            yield return Labelled("Or one kind for all",
                Typed("Kind for all", Spec.Constants.GetValueOrDefault("kind") as string, "such as school", text =>
                Spec = Spec with { Constants = Changed(Spec.Constants, "kind", (object?)text) }));
        }
    }

    private ComboBox ColumnChoice(LayerRole role, string attribute, LayerPreview preview)
    {
        var usual = Vocabulary.Terms(role).FirstOrDefault(term => term.Name == attribute)?.Names
            .Select(name => preview.Columns.FirstOrDefault(column => Spelling.Same(column, name)))
                .FirstOrDefault(column => column is not null);

        // A head count under an unusual name is offered, since leaving it out would lose people.
        if (attribute == "people" && usual is null && !Spec.Columns.ContainsKey(attribute)
            && preview.HeadCountColumns.FirstOrDefault() is { } likely)
        {
            Spec = Spec with { Columns = Changed(Spec.Columns, attribute, likely) };
        }

        string?[] choices = [null, "", .. preview.Columns];
        var chosen = Array.FindIndex(choices,
            column => string.Equals(column, Spec.Columns.GetValueOrDefault(attribute), StringComparison.OrdinalIgnoreCase));
        return Ui.Choice($"Column for {attribute}",
            [usual is null ? $"{Automatic}{(attribute is "x" or "y" or "wkt" ? "" : ": none found")}" : $"{Automatic}: {usual}", "None",
            .. preview.Columns],
            chosen, place =>
            Spec = Spec with { Columns = Changed(Spec.Columns, attribute, choices[place]) });
    }

    private static TextBox Typed(string name, string? text, string hint, Action<string?> change) =>
        new TextBox { Text = text, PlaceholderText = hint }.Named(name)
            .With(box => box.TextChanging += (_, _) => change(box.Text?.Trim() is { Length: > 0 } typed ? typed : null));

    private static Dictionary<string, T> Changed<T>(IReadOnlyDictionary<string, T> entries, string key, T? value) =>
        entries.Where(entry => entry.Key != key).Concat(value is null ? [] : [KeyValuePair.Create(key, value)])
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
}
