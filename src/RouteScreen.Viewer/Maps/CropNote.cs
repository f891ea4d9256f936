using Avalonia.Controls;
using Avalonia.Layout;
using RouteScreen.Reporting;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Maps;

/// <summary>Says on a saved result's map that it is not the whole study, so that blank ground is not taken for empty land.</summary>
internal sealed class CropNote : Decorator
{
    public CropNote(Workspace workspace)
    {
        var note = Ui.Note("");
        Child = Ui.Card(note, 5);
        HorizontalAlignment = HorizontalAlignment.Right;
        VerticalAlignment = VerticalAlignment.Top;
        MaxWidth = 380;
        Margin = new(10);
        IsHitTestVisible = false;
        IsVisible = false;
        workspace.Changed += () =>
        {
            IsVisible = workspace.IsReadOnly;
            var isCropped = workspace.IsReadOnly && workspace.Outcome?.Result.Drawn().Crops.Count > 0;
            var subject = workspace.Outcome?.Shown.Film is null ? "routes" : "cloud";
            var surroundings = $"A saved result keeps only the land round its {subject}.";
            note.Text = isCropped ? $"{surroundings} Some layers stop nearer: see Messages." : surroundings;
        };
    }
}
