using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Layout;
using Avalonia.Threading;
using RouteScreen.Reporting.Maps;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Maps;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer.Panels;

/// <summary>Under the map: the time slider of a cloud. A new cloud plays once, and then the map shows its peak.</summary>
internal sealed class FilmPanel : Decorator, IDisposable
{
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(130);

    private readonly MapContents _contents;
    private readonly DispatcherTimer _timer = new() { Interval = FrameTime };
    private readonly Slider _slider = new Slider { TickFrequency = 1, IsSnapToTickEnabled = true }.Named("Time");
    private readonly ToggleButton _peak = new ToggleButton().Captioned("Peak", null, "Show the most gas that each place ever has");
    private readonly TextBlock _reading = Ui.Line("");
    private readonly Button _play;
    private IReadOnlyList<MomentLayer> _moments = [];

    public FilmPanel(Workspace workspace, MapContents contents)
    {
        _contents = contents;
        _play = Ui.Button("Play", PlayOrPause, Icons.Run);
        _play.Width = 84;
        _slider.VerticalAlignment = VerticalAlignment.Center;
        _slider.LargeChange = 10;
        IsVisible = false;
        Child = Ui.Ruled(Ui.Across("Auto,*,130,Auto", 12, _play, _slider, _reading, _peak).Spaced(10, 0, 14, 0), 0, 1, 0, 0);

        _timer.Tick += (_, _) => Advance();
        _peak.Click += (_, _) => Show(_peak.IsChecked == true ? null : Index, playing: false);
        _slider.ValueChanged += (_, _) =>
        {
            // The film moves the slider too, but only to the frame that is already shown.
            if (Index < _moments.Count && _moments[Index] != contents.Moment)
            {
                Show(Index, playing: false);
            }
        };
        workspace.Changed += () => Load(workspace.Outcome?.Moments ?? []);
    }

    public bool IsPlaying => _timer.IsEnabled;

    private int Index => (int)Math.Round(_slider.Value);

    public void Dispose() => _timer.Stop();

    /// <summary>Steps to the next frame, or from the last to the peak.</summary>
    public void Advance()
    {
        var isLast = Index + 1 >= _moments.Count;
        Show(isLast ? null : Index + 1, playing: !isLast);
    }

    private void Load(IReadOnlyList<MomentLayer> moments)
    {
        if (moments.SequenceEqual(_moments))
        {
            return;
        }

        _moments = moments;
        IsVisible = moments.Count > 0;
        _slider.Maximum = Math.Max(0, moments.Count - 1);
        Show(IsVisible ? 0 : null, playing: IsVisible);
    }

    private void PlayOrPause()
    {
        var isOver = _contents.Moment is null || Index + 1 >= _moments.Count;
        Show(isOver && !IsPlaying ? 0 : Index, playing: !IsPlaying);
    }

    private void Show(int? index, bool playing)
    {
        var moment = index is null ? null : _moments[index.Value];
        _contents.Show(moment);
        _slider.Value = index ?? _slider.Value;
        _peak.IsChecked = moment is null;
        _reading.Text = moment is null
            ? "The whole release"
            : Invariant($"After {(int)moment.TimeS / 60} min {(int)moment.TimeS % 60:00} s");
        if (playing != IsPlaying)
        {
            _timer.IsEnabled = playing;
            _play.Captioned(playing ? "Pause" : "Play", playing ? Icons.Pause : Icons.Run, null);
        }
    }
}
