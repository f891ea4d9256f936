using System.Diagnostics;
using RouteScreen.Analysis;

namespace RouteScreen.Cli;

/// <summary>
/// Progress on standard error: one line, rewritten, on a screen; a line every few seconds in a log. A quick run shows none.
/// </summary>
internal sealed class ProgressLine : IProgress<JobProgress>, IDisposable
{
    private readonly Terminal _terminal;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private readonly Timer _timer;
    private JobProgress _now = new("Reading the study", 0);
    private int _drawn;
    private bool _ended;

    public ProgressLine(Terminal terminal)
    {
        _terminal = terminal;
        _timer = terminal.ErrorIsScreen ? new Timer(Draw, null, 700, 200) : new Timer(Draw, null, 5000, 5000);
    }

    public void Report(JobProgress value)
    {
        lock (_gate)
        {
            _now = value;
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _ended = true;
            _timer.Dispose();
            if (_drawn > 0)
            {
                _terminal.Error.Write($"\r{new string(' ', _drawn)}\r");
            }
        }
    }

    private void Draw(object? state)
    {
        lock (_gate)
        {
            var stage = Terminal.Plain(_now.Stage);
            var done = _now.Done > 0 ? Invariant($" {_now.Done * 100:0}%") : "";
            var line = Invariant($"{stage[..Math.Min(stage.Length, 60)]}{done} ({_clock.Elapsed.TotalSeconds:0} s)");
            if (!_ended)
            {
                _terminal.Error.Write(
                    _terminal.ErrorIsScreen ? $"\r{line.PadRight(_drawn = Math.Max(_drawn, line.Length))}" : line + Environment.NewLine);
            }
        }
    }
}
