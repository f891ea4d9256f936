using System.Collections;
using Avalonia.Controls;
using Avalonia.Layout;
using RouteScreen.IO;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>
/// The editor of one study key. An empty field means the default, which shows faintly; a refused value is explained beneath.
/// </summary>
internal sealed class SettingRow : StackPanel
{
    private readonly Workspace _workspace;
    private readonly string _path;
    private readonly SettingKey _key;
    private readonly TextBlock _problem = Ui.Note("").With(text => (text.Foreground, text.IsVisible) = (Ui.Colours(Tone.Bad).Ink, false));
    private readonly Action<string> _show;
    private string _given = "";

    public SettingRow(Workspace workspace, IFilePicker picker, string path, SettingKey key, object? initial, Control label, double width)
    {
        (_workspace, _path, _key) = (workspace, path, key);
        string[] choices = key.Type.IsEnum ? [.. Enum.GetNames(key.Type).Select(SettingKey.SnakeCase)] : key.Type == typeof(bool)
            ? ["true", "false"] : [];
        Control editor;
        if (choices.Length > 0)
        {
            var box = Ui.Choice(path, [$"Default ({Text(initial) ?? "none"})", .. choices], 0,
                place => Set(choices.ElementAtOrDefault(place - 1) ?? ""));
            (editor, box.HorizontalAlignment, _show) =
                (box, HorizontalAlignment.Stretch, text => box.SelectedIndex = Array.IndexOf(choices, text) + 1);
        }
        else
        {
            var field = new Field(path, Text(initial) is "[]" ? null : Text(initial), Set);
            var browse = Ui.Button("", async () =>
                Set(await picker.OpenAsync(key.About.Meaning, many: false) is [var file, ..] ? file : _given), Icons.Open, "Choose a file");
            (editor, _show) = (SettingsBinder.NamesFile(key) ? Ui.Across("*,Auto", 4, field, browse) : field, field.Show);
        }

        if (key.Type.IsGenericType && SettingKey.Of(key.Type.GenericTypeArguments[0]) is { Count: > 0 } inner && editor is Field list)
        {
            (list.TextWrapping, list.MinHeight) = (Avalonia.Media.TextWrapping.Wrap, 56);
            var keys = Ui.Note($"A list of tables, as [{{ {inner[0].Name} = …, … }}, {{ … }}], "
                + $"with the keys {string.Join(", ", inner.Select(each => each.Name))}.");
            Children.AddRange([Ui.Column(6, label, list, keys), _problem]);
        }
        else
        {
            Children.AddRange([Ui.Across(Invariant($"*,{width}"), 14, label, editor), _problem]);
        }

        AttachedToVisualTree += (_, _) =>
        {
            workspace.Changed += Follow;
            Follow();
        };
        DetachedFromVisualTree += (_, _) => workspace.Changed -= Follow;
    }

    /// <summary>A value as it would be typed.</summary>
    public static string? Text(object? value) => value switch
    {
        null or string => (string?)value,
        bool flag => flag ? "true" : "false",
        Enum choice => SettingKey.SnakeCase(choice.ToString()),
        IConvertible number => Cells.Exact(number.ToDouble(System.Globalization.CultureInfo.InvariantCulture)),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Inner))}]",
        _ => "{ " + string.Join(", ",
            from key in SettingKey.Of(value.GetType())
            let inner = key.Property.GetValue(value)
            where inner is not null
            select $"{key.Name} = {Inner(inner)}") + " }",
    };

    private static string? Inner(object value) => value is string or Enum ? TomlText.Inline(Text(value) ?? "") : Text(value);

    private void Follow()
    {
        var definition = _workspace.Draft?.Definition;
        var given = definition?.GivenKeys.Contains(_path) == true
            ? Text(SettingKey.Leaves(definition.Settings).FirstOrDefault(leaf => leaf.Path == _path).Value) ?? "" : "";
        if (given != _given)
        {
            _problem.IsVisible = false;
            _show(_given = given);
        }
    }

    private void Set(string text)
    {
        _problem.IsVisible = false;
        try
        {
            if (text != _given && _workspace.Draft is { } draft)
            {
                var toml = _key.Type == typeof(string) && text.Length > 0 ? TomlText.Inline(text) : text;
                _workspace.Change(draft.Definition.Set($"{_path}={toml}", where: "Settings"));
            }
        }
        catch (InputException error)
        {
            _problem.Text = $"Not changed. {error.Message}";
            _problem.IsVisible = true;
        }
    }
}
