from django.urls import path

from settlement.statements import views
from settlement.statements.amounts import views as amounts
from settlement.statements.prices import views as prices

urlpatterns = [
    path("statements/", views.StatementList.as_view(), name="statements"),
    path("statements/<int:pk>/", views.StatementPage.as_view(), name="statement"),
    path("statements/<int:pk>/pdf/", views.StatementPdf.as_view(), name="statement-pdf"),
    path("statements/<int:pk>/<slug:table>.<slug:kind>", views.StatementCells.as_view(), name="statement-table"),
    path("amounts/", amounts.AmountList.as_view(), name="amounts"),
    path("amounts/<int:pk>/", amounts.AmountPage.as_view(), name="amount"),
    path("prices/", prices.PriceLists.as_view(), name="price-lists"),
    path("prices/new/", prices.EnterPrices.as_view(), name="enter-prices"),
    path("prices/<int:pk>/", prices.PriceListPage.as_view(), name="listed-prices"),
    path("prices/<int:pk>/accept/", prices.AcceptPrices.as_view(), name="accept-prices"),
    path("prices/<int:pk>/refuse/", prices.RefusePrices.as_view(), name="refuse-prices"),
    path("prices/<int:pk>/withdraw/", prices.WithdrawPrices.as_view(), name="withdraw-prices"),
]
