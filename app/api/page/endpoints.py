"""Serves the page, Leaflet and the page's settings. None of it holds a day's data, so none of it needs a token."""

from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles
from xstatic.pkg import leaflet

from app.api.page.policy import security_headers
from app.core.settings import Settings

STATIC = Path(__file__).parent / "static"

# Not left to `mimetypes`: on Windows it reads the registry, which may call a module text/plain.
MEDIA_TYPES = {
    ".css": "text/css; charset=utf-8",
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".map": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
}


def page_router(settings: Settings) -> APIRouter:
    router = APIRouter(include_in_schema=False)
    # `no-cache` makes a browser ask whether a file changed, so that an upgrade never mixes old modules with new.
    headers = security_headers(settings.tile_url) | {"Cache-Control": "no-cache"}
    own_files, leaflet_files = StaticFiles(directory=STATIC), StaticFiles(directory=leaflet.BASE_DIR)

    async def send(files: StaticFiles, name: str, request: Request) -> Response:
        media_type = MEDIA_TYPES.get(Path(name).suffix)
        if media_type is None:
            raise HTTPException(404, "The page has no such file.")
        response = await files.get_response(name, request.scope)
        response.headers.update(headers | {"Content-Type": media_type})
        return response

    @router.api_route("/", methods=["GET", "HEAD"])
    async def page(request: Request) -> Response:
        return await send(own_files, "index.html", request)

    @router.get("/page/settings.json")
    async def page_settings() -> Response:
        shown = settings.model_dump(include={"tile_url", "tile_attribution", "timezone"})
        return JSONResponse(shown | {"roads": settings.osrm_url is not None}, headers=headers)

    @router.get("/page/leaflet/{name:path}")
    async def leaflet_file(name: str, request: Request) -> Response:
        return await send(leaflet_files, name, request)

    @router.get("/page/{name:path}")
    async def page_file(name: str, request: Request) -> Response:
        return await send(own_files, name, request)

    return router
