using Avalonia;
using Avalonia.Controls;
using Avalonia.Threading;
using RouteScreen.IO;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer;

/// <summary>The desktop viewer.</summary>
internal static class ViewerApp
{
    private const string ReportRemedy = "--out DIR\" and open DIR/report.html, which holds the same map and findings.";

    /// <summary>Opens the window, on the process's main thread, and returns the exit code when it closes.</summary>
    /// <exception cref="InputException">There is no display.</exception>
    public static int Run(StudyDefinition? definition) => Run($"Run \"routescreen screen STUDY {ReportRemedy}", workspace =>
    {
        if (definition is not null
            && (definition.File is not null || definition.Layers.Count > 0 || definition.Osm is not null || definition.GivenKeys.Count > 0))
        {
            workspace.Open(definition);
        }
    });

    /// <summary>The same, on a saved result.</summary>
    /// <exception cref="InputException">There is no display, or the file is not a whole result.</exception>
    public static int Show(string resultPath)
    {
        var saved = Outcome.Load(resultPath);
        return Run($"Run \"routescreen report RESULT {ReportRemedy}", workspace => workspace.Open(saved));
    }

    private static int Run(string remedy, Action<Workspace> open)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
        {
            throw new InputException($"There is no display to open the viewer on. {remedy}");
        }

        try
        {
            // Without a graphics card, a retained framebuffer lets a pan redraw the map alone rather than the whole window.
            App.Builder().UsePlatformDetect().With(new X11PlatformOptions { UseRetainedFramebuffer = true }).SetupWithoutStarting();
        }
        catch (Exception error)
        {
            var cause = error.GetBaseException().Message.Split('\n')[0].Trim();
            throw new InputException($"The viewer could not open the display ({cause}). {remedy}", error);
        }

        using var workspace = new Workspace();
        var window = new MainWindow(workspace);

        // A fault in one handler must not take unsaved edits down with it.
        Dispatcher.UIThread.UnhandledException += (_, fault) =>
        {
            fault.Handled = true;
            Console.Error.WriteLine(fault.Exception);
            workspace.Fail(fault.Exception);
        };
        open(workspace);
        Application.Current!.Run(window);
        return 0;
    }
}
