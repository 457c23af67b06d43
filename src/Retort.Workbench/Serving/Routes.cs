using System.Net;
using System.Text.Json;
using Retort.Diagnostics;
using Retort.Formats;

namespace Retort.Workbench;

/// <summary>Takes each request to the desk of the page that sent it. The routes are private to that page.</summary>
internal sealed class Routes(Shelf shelf) : IDisposable
{
    public const int LargestUpload = DataTableReader.LargestSize;

    private const int MostDesks = 24;

    // The desk that was used last comes last.
    private readonly List<Desk> desks = [];

    public Reply Answer(string route, HttpListenerRequest request)
    {
        try
        {
            return shelf.Folder.Confining(() => Dispatch(route, request))
                ?? Reply.Refusal(HttpStatusCode.NotFound, "There is no such page.");
        }
        catch (Exception failure) when (failure is JsonException or FormatException)
        {
            return Reply.Refusal(HttpStatusCode.BadRequest, "The request is not well formed.");
        }
        catch (DiagnosticException refusal)
        {
            // A user's mistake is an ordinary answer to an action, and no failure of its request.
            return request.HttpMethod == "POST"
                ? Reply.Json(new Update { Refusal = refusal.Message })
                : Reply.Refusal(HttpStatusCode.UnprocessableEntity, refusal.Message);
        }
        catch (Exception fault)
        {
            return Reply.Refusal(HttpStatusCode.InternalServerError, Solver.Fault(fault).Message);
        }
    }

    public void Dispose()
    {
        lock (desks)
            desks.ForEach(desk => desk.Solver.Cancel());
    }

    private static byte[] Body(HttpListenerRequest request)
    {
        var body = new byte[request.ContentLength64];
        request.InputStream.ReadExactly(body);
        return body;
    }

    private static Fields FieldsOf(HttpListenerRequest request) =>
        new(JsonSerializer.Deserialize<Dictionary<string, string?>>(Body(request)) ?? []);

    private Reply? Dispatch(string route, HttpListenerRequest request) =>
        (request.HttpMethod, route.Split('/')) switch
        {
            ("GET", [""]) => Assets.Page(),
            ("GET", ["download", var page, var kind]) => DeskOf(page).Download(kind),
            ("GET", _) => Assets.Find(route),
            ("POST", _) when request.ContentLength64 is < 0 or > LargestUpload => Reply.Refusal(
                HttpStatusCode.RequestEntityTooLarge,
                $"A file may have at most {Prose.Count(LargestUpload >> 20)} MiB."
            ),
            ("POST", ["do", var page, "upload", var name]) => Reply.Json(
                DeskOf(page).Upload(Uri.UnescapeDataString(name), Body(request))
            ),
            ("POST", ["do", var page, "complete"]) => Reply.Json(DeskOf(page).Complete(FieldsOf(request))),
            ("POST", ["do", var page, var action]) => Reply.Json(DeskOf(page).Do(action, FieldsOf(request))),
            _ => null,
        };

    private Desk DeskOf(string page)
    {
        lock (desks)
        {
            Desk desk = desks.Find(known => known.Id == page) ?? new Desk(page, shelf);
            desks.Remove(desk);
            desks.Add(desk);
            if (desks.Count > MostDesks)
            {
                desks[0].Solver.Cancel();
                desks.RemoveAt(0);
            }

            return desk;
        }
    }
}
